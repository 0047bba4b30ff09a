package io.tvs.io.source;

import io.tvs.api.Dataset;
import io.tvs.api.Message;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** What a reader assumed or left out, in the order in which it found it. A repeat is kept once. */
public final class ReadWarnings {
  private final Set<Message> messages = new LinkedHashSet<>();

  public ReadWarnings() {}

  public void add(String warning) {
    add(Message.of(warning));
  }

  public void add(Message warning) {
    messages.add(warning);
  }

  public List<Message> all() {
    return List.copyOf(messages);
  }

  /** Returns a copy of some data that has these warnings too. */
  public Dataset attachTo(Dataset data) {
    Dataset result = data;
    for (Message warning : messages) {
      result = result.withWarning(warning);
    }
    return result;
  }
}
