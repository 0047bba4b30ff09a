package io.tvs.core.run;

import io.tvs.api.Wording;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * How the answer is described.
 *
 * @param columns those of the metadata that are set against the clusters
 * @param asLevels those among them whose numbers are the names of levels
 * @param names for some clusters, by their numbers from 1
 * @param wording the terms of the warnings
 */
public record DescriptionOptions(
    List<String> columns, Set<String> asLevels, Map<Integer, String> names, Wording wording) {}
