package io.tvs.core.run;

import java.util.Optional;
import java.util.OptionalInt;

/**
 * How the user steers and tests the answer.
 *
 * @param guideColumn the column of the data's metadata that holds known classes
 * @param subjectColumn the one whose equal values mark the measures of one subject
 * @param budget the most features that the model may read
 * @param resamples how many fits test the answer; 0 for none
 * @param certify whether to prove a bound on all the rows
 */
public record SteeringOptions(
    Optional<String> guideColumn,
    Optional<String> subjectColumn,
    OptionalInt budget,
    int resamples,
    boolean certify) {}
