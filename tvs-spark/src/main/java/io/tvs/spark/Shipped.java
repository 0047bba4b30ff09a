package io.tvs.spark;

import java.io.Serializable;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;

/**
 * Work on its way to the executors. Each receives it once, and each task decodes a copy of its own.
 */
final class Shipped<T> implements Serializable, AutoCloseable {
  private static final long serialVersionUID = 1;

  private final Broadcast<byte[]> bytes;

  Shipped(JavaRDD<?> rows, T work) {
    bytes = JavaSparkContext.fromSparkContext(rows.context()).broadcast(Codec.encode(work));
  }

  T open() {
    return Codec.decode(bytes.value());
  }

  /** Frees the executors' copies. */
  @Override
  public void close() {
    bytes.unpersist(false);
  }
}
