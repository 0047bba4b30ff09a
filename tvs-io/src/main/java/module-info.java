import org.jspecify.annotations.NullMarked;

/** Readers of data files, and writers of results. */
@NullMarked
@SuppressWarnings("module") // The command line is built after this module.
module io.tvs.io {
  requires transitive io.tvs.api;
  requires transitive io.tvs.model;
  requires io.tvs.numerics;
  requires io.tvs.report;
  requires ch.randelshofer.fastdoubleparser;
  requires de.siegmar.fastcsv;
  requires tools.jackson.core;
  requires io.jhdf;
  requires java.xml;
  requires jdk.unsupported;
  requires org.dhatim.fastexcel.reader;
  requires com.github.luben.zstd_jni;
  requires org.apache.commons.compress;
  requires org.apache.commons.io;
  requires org.jsoup;
  requires org.tukaani.xz;
  requires parquet.format.structures;
  // Brotli, which Commons Compress uses only if another module asks for it.
  requires dec;
  // jHDF is an automatic module, so it cannot ask for these itself.
  requires com.ning.compress.lzf;
  requires org.slf4j;

  exports io.tvs.io;
  exports io.tvs.io.matrix to
      io.tvs.cli;
  exports io.tvs.io.read to
      io.tvs.cli;
  exports io.tvs.io.result to
      io.tvs.cli;
  exports io.tvs.io.source to
      io.tvs.cli;
}
