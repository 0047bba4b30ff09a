package io.tvs.io.parquet;

import java.util.ArrayList;
import java.util.List;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.SchemaElement;

/**
 * A top-level column of a file's schema, and the levels by which its first leaf is stored.
 *
 * @param chunk the place of that leaf among the chunks of a row group
 * @param defined the definition level of a value that is not null
 * @param listed the definition level from which a list has an element, or 0 if there is no list
 * @param members the size, indices and values of a vector, and none for another shape
 */
record Field(
    String name,
    Shape shape,
    SchemaElement leaf,
    int chunk,
    int defined,
    int listed,
    List<Field> members) {
  private static final List<String> VECTOR_MEMBERS = List.of("type", "size", "indices", "values");

  enum Shape {
    FLAT,
    NUMBERS,
    /** A dense or sparse vector of Spark ML. */
    VECTOR,
    NESTED
  }

  /** Reads a schema, which lists its tree depth first, from the root. */
  static List<Field> of(List<SchemaElement> schema) {
    List<Field> fields = new ArrayList<>();
    for (int from = 1, to = 1, chunk = 0; from < schema.size(); from = to) {
      for (long open = 1; open > 0; to++) {
        open += Math.max(0, schema.get(to).getNum_children()) - 1L;
      }
      List<SchemaElement> tree = schema.subList(from, to);
      int leaves =
          (int)
              tree.stream().filter(node -> node.getNum_children() == 0 && node.isSetType()).count();
      fields.add(of(tree, leaves, chunk));
      chunk += leaves;
    }
    return fields;
  }

  private static Field of(List<SchemaElement> tree, int leaves, int chunk) {
    int defined = 0;
    int listed = 0;
    int lists = 0;
    for (SchemaElement node : tree) {
      defined += node.getRepetition_type() == FieldRepetitionType.REQUIRED ? 0 : 1;
      if (node.getRepetition_type() == FieldRepetitionType.REPEATED) {
        listed = defined;
        lists++;
      }
    }
    SchemaElement leaf = tree.get(tree.size() - 1);
    Shape shape =
        leaves == 1 && lists == 0 && tree.size() == 1
            ? Shape.FLAT
            : leaves == 1 && lists == 1 && new CellText(leaf).isNumber()
                ? Shape.NUMBERS
                : Shape.NESTED;
    List<Field> members = leaves == VECTOR_MEMBERS.size() ? of(tree) : List.of();
    if (!members.stream().map(Field::name).toList().equals(VECTOR_MEMBERS)) {
      return new Field(tree.get(0).getName(), shape, leaf, chunk, defined, listed, List.of());
    }
    int outer = tree.get(0).getRepetition_type() == FieldRepetitionType.REQUIRED ? 0 : 1;
    return new Field(
        tree.get(0).getName(),
        Shape.VECTOR,
        leaf,
        chunk,
        defined,
        listed,
        members.stream().skip(1).map(member -> member.within(chunk, outer)).toList());
  }

  /** Returns this member as the file stores it, within a group that adds some definition levels. */
  private Field within(int firstChunk, int levels) {
    return new Field(
        name,
        shape,
        leaf,
        firstChunk + chunk,
        defined + levels,
        listed == 0 ? 0 : listed + levels,
        members);
  }
}
