package io.tvs.core.store;

import io.tvs.api.Seed;
import io.tvs.core.rows.Division;
import io.tvs.core.rows.Group;
import io.tvs.core.rows.LocalRows;
import io.tvs.core.rows.PartSums;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The work on each block behind {@link DistributedRows}. A group with no row in a block has no
 * entry in its result.
 */
final class Passes {
  private Passes() {}

  /**
   * Draws from each group, by its place in the list. The rows that are set aside are counted in
   * entries after those.
   */
  record Draws(BlockReader reader, List<Group> groups, int size, Seed seed)
      implements BlockStore.Pass<Census> {
    @Override
    public Census of(BlockStore.Block block) {
      List<BlockReader.Opened> sides = reader.all(block);
      Map<Integer, Draw> draws = new HashMap<>();
      Map<Long, Integer> leaders = new HashMap<>();
      for (int entry = 0; entry < 2 * groups.size(); entry++) {
        BlockReader.Opened side = sides.get(entry / groups.size());
        int[] rows = side.rows().ids(groups.get(entry % groups.size()));
        if (rows.length > 0) {
          draws.put(entry, Draw.of(side.keys(), rows, entry < groups.size() ? size : 0, seed));
          leaders.put(side.keys()[rows[0]], entry % groups.size());
        }
      }
      return new Census(
          draws,
          Arrays.stream(block.keys())
              .filter(leaders::containsKey)
              .mapToObj(key -> new First(Objects.requireNonNull(leaders.get(key)), key))
              .toList());
    }

    @Override
    public Census merge(Census first, Census second) {
      return new Census(
          Draw.merge(first.draws, second.draws),
          Stream.concat(first.firsts.stream(), second.firsts.stream()).toList());
    }
  }

  /** The key of the first row of a group. */
  record First(int group, long key) {}

  /** The draws from some groups, and the first row of each, in the order of the store. */
  record Census(Map<Integer, Draw> draws, List<First> firsts) {
    Census {
      Set<Integer> seen = new HashSet<>();
      firsts = firsts.stream().filter(first -> seen.add(first.group)).toList();
    }
  }

  /** Adds up the parts of each division, by its place in the list. */
  record Sums(BlockReader reader, List<Division> divisions)
      implements BlockStore.Pass<Map<Integer, PartSums>> {
    @Override
    public Map<Integer, PartSums> of(BlockStore.Block block) {
      LocalRows rows = reader.kept(block).rows();
      Map<Integer, PartSums> sums = new HashMap<>();
      for (int d = 0; d < divisions.size(); d++) {
        if (rows.ids(divisions.get(d).group()).length > 0) {
          sums.put(d, rows.sum(List.of(divisions.get(d))).get(0));
        }
      }
      return sums;
    }

    @Override
    public Map<Integer, PartSums> merge(
        Map<Integer, PartSums> first, Map<Integer, PartSums> second) {
      second.forEach((division, sums) -> first.merge(division, sums, PartSums::plus));
      return first;
    }
  }
}
