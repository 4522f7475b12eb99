package org.nsvt.studies.backtest;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.nsvt.api.ModelSpec;

/**
 * What a contender forecasts with from one fit to the next.
 *
 * @param members its models, or none for a baseline
 */
record Stage(Refit refit, List<Member> members) implements Serializable {
  record Member(ModelSpec spec, Map<String, Double> values) implements Serializable {}
}
