package io.tvs.io.source;

import io.tvs.api.Dataset;
import io.tvs.api.Message;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** What a reader assumed or left out, in the order in which it found it. A repeat is kept once. */
public final class ReadNotes {
  private final Set<Message> messages = new LinkedHashSet<>();

  public ReadNotes() {}

  public void add(String note) {
    add(Message.of(note));
  }

  public void add(Message note) {
    messages.add(note);
  }

  public List<Message> all() {
    return List.copyOf(messages);
  }

  /** Returns a copy of some data that has these notes too. */
  public Dataset attachTo(Dataset data) {
    Dataset result = data;
    for (Message note : messages) {
      result = result.withNote(note);
    }
    return result;
  }
}
