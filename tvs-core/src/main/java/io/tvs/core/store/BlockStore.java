package io.tvs.core.store;

import io.tvs.api.Dataset;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Raw rows that lie in blocks, perhaps on other machines. Each call is one pass over them.
 *
 * <p>Work and its results may be sent between machines. They are made of records, enums, arrays,
 * strings, matrices and the JDK's collections and optionals.
 */
public interface BlockStore {
  /**
   * Some rows, of which there is at least one.
   *
   * @param keys a uniform hash for each row, which no other row has. It should depend on the row's
   *     values, and not on its place
   */
  record Block(Dataset data, long[] keys) {}

  /** Joins the results of two parts of a pass. */
  interface Merger<T> {
    /** May change and return the first. */
    T merge(T first, T second);
  }

  /** Work on each block, whose results are merged. */
  interface Pass<T> extends Merger<T> {
    T of(Block block);
  }

  /**
   * Work that deals pieces of each block into buckets, and then works on each bucket that got any.
   */
  interface Shuffle<V, T> extends Merger<T> {
    int buckets();

    Map<Integer, V> deal(Block block);

    /** The pieces come in any order. */
    T of(int bucket, List<V> pieces);
  }

  /** Returns the most rows that one sample may bring to this machine. */
  int sampleRows();

  /** Merges the blocks' results in the order of their rows. */
  <T> T aggregate(Pass<T> pass);

  /** Merges the buckets' results in an order that is fixed. */
  <V, T> T shuffle(Shuffle<V, T> work);

  /**
   * Returns the rows that each list of keys names, in its order. The pass is made when the first is
   * asked for. Any thread may ask for any, more than once.
   */
  List<Supplier<Dataset>> fetch(List<long[]> keys);
}
