package io.tvs.spark;

import io.tvs.core.version.Versions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.spark.launcher.JavaModuleOptions;

/** Submits the shaded jar to two executor JVMs on loopback. */
final class ExecutorCluster {
  private static final Path HOME = Path.of("target/spark-home").toAbsolutePath();

  private ExecutorCluster() {}

  static Process submit(List<String> job, Path out) throws IOException {
    Files.writeString(HOME.resolve("RELEASE"), "");
    List<String> command =
        new ArrayList<>(
            List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString(), "-Xmx1g"));
    command.addAll(List.of(JavaModuleOptions.defaultModuleOptions().split(" ", -1)));
    command.addAll(
        List.of(
            "-cp",
            HOME + "/jars/*",
            "org.apache.spark.deploy.SparkSubmit",
            "--master",
            "local-cluster[2,1,1024]",
            "--conf",
            "spark.ui.enabled=false",
            "--conf",
            "spark.serializer=org.apache.spark.serializer.KryoSerializer",
            "--conf",
            "spark.driver.host=127.0.0.1",
            "--conf",
            "spark.scheduler.minRegisteredResourcesRatio=1",
            "target/tvs-spark-" + Versions.tvs() + "-all.jar"));
    command.addAll(job);
    command.add(out.toString());
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder
        .environment()
        .putAll(
            Map.of(
                "SPARK_HOME",
                HOME.toString(),
                "SPARK_LOCAL_IP",
                "127.0.0.1",
                "SPARK_LOCAL_HOSTNAME",
                "localhost"));
    return builder.start();
  }
}
