package io.tvs.io.parquet;

import io.tvs.io.matrix.Element;
import io.tvs.io.source.Row;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.HexFormat;
import java.util.Set;
import java.util.UUID;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.format.Type;

/**
 * A column's stored values as text. A date or time is stored as a number, but must not read as one.
 */
final class CellText {
  /** The Julian day of 1 January 1970. */
  private static final long EPOCH_DAY = 2_440_588;

  private final SchemaElement leaf;

  /** The logical type, or the older converted one: DATE, TIME_MILLIS, UINT_8 and so on. */
  private final String meaning;

  /** Whether a stored whole number means itself. */
  private final boolean isPlain;

  CellText(SchemaElement leaf) {
    this.leaf = leaf;
    LogicalType logical = leaf.getLogicalType();
    if (logical == null || !logical.isSet()) {
      meaning = String.valueOf(leaf.getConverted_type());
    } else if (logical.isSetTIMESTAMP()) {
      meaning = "TIMESTAMP_" + unit(logical.getTIMESTAMP().getUnit());
    } else if (logical.isSetTIME()) {
      meaning = "TIME_" + unit(logical.getTIME().getUnit());
    } else if (logical.isSetINTEGER()) {
      meaning = logical.getINTEGER().isIsSigned() ? "INT" : "UINT";
    } else {
      meaning = logical.getSetField().name();
    }
    isPlain = meaning.equals("null") || meaning.startsWith("INT");
  }

  boolean isNumber() {
    return meaning.equals("DECIMAL")
        || meaning.equals("FLOAT16")
        || (Set.of(Type.BOOLEAN, Type.INT32, Type.INT64, Type.FLOAT, Type.DOUBLE)
                .contains(leaf.getType())
            && !meaning.startsWith("TIME")
            && !meaning.equals("DATE"));
  }

  void addWhole(long stored, Row row) {
    long value = leaf.getType() == Type.INT32 ? (int) stored : stored;
    if (isPlain) {
      row.add(value);
    } else {
      row.add(whole(value));
    }
  }

  private String whole(long value) {
    if (meaning.startsWith("TIME")) {
      Duration since =
          meaning.endsWith("MILLIS")
              ? Duration.ofMillis(value)
              : Duration.of(
                  value, meaning.endsWith("MICROS") ? ChronoUnit.MICROS : ChronoUnit.NANOS);
      return meaning.startsWith("TIMESTAMP")
          ? moment(since)
          : DateTimeFormatter.ISO_LOCAL_TIME.format(LocalTime.MIDNIGHT.plus(since));
    }
    if (meaning.startsWith("UINT")) {
      return leaf.getType() == Type.INT32
          ? Integer.toUnsignedString((int) value)
          : Long.toUnsignedString(value);
    }
    return switch (meaning) {
      case "DECIMAL" -> BigDecimal.valueOf(value, scale()).toString();
      case "DATE" -> LocalDate.ofEpochDay(value).toString();
      default -> Long.toString(value);
    };
  }

  String bytes(byte[] value) {
    ByteBuffer little = Encodings.wrap(value);
    if (leaf.getType() == Type.INT96) {
      return moment(Duration.ofNanos(little.getLong()).plusDays(little.getInt() - EPOCH_DAY));
    }
    return switch (meaning) {
      case "DECIMAL" -> new BigDecimal(new BigInteger(value), scale()).toString();
      case "FLOAT16" -> Double.toString(Element.FLOAT16.read(little, 0));
      case "UUID" ->
          new UUID(little.order(ByteOrder.BIG_ENDIAN).getLong(), little.getLong()).toString();
      default ->
          leaf.getType() == Type.BYTE_ARRAY
              ? new String(value, StandardCharsets.UTF_8)
              : "0x" + HexFormat.of().formatHex(value);
    };
  }

  private int scale() {
    return leaf.isSetLogicalType() && leaf.getLogicalType().isSetDECIMAL()
        ? leaf.getLogicalType().getDECIMAL().getScale()
        : leaf.getScale();
  }

  private static String unit(TimeUnit unit) {
    return unit.getSetField().name();
  }

  /** Spelt as pandas prints it, and in UTC if the column has a zone. */
  private static String moment(Duration sinceEpoch) {
    LocalDateTime time = LocalDate.EPOCH.atStartOfDay().plus(sinceEpoch);
    return time.toLocalDate()
        + (time.toLocalTime().equals(LocalTime.MIDNIGHT)
            ? ""
            : " " + DateTimeFormatter.ISO_LOCAL_TIME.format(time));
  }
}
