package org.nsvt.io.internal.results;

import static org.nsvt.io.internal.format.Medium.JSON;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.nsvt.Estimate;
import org.nsvt.PoolFit;
import org.nsvt.SvModel;
import org.nsvt.io.internal.Json;
import org.nsvt.io.internal.format.Columns;
import org.nsvt.io.internal.format.Format;
import org.nsvt.io.internal.format.Listing;
import org.nsvt.io.internal.format.Range;

/** The members of a fitted pool, each with its weight and its estimates. */
public record PoolFitDescription(PoolFit fit, Source source) implements Description {
  @Override
  public Json json() {
    return new Json()
        .put("observations", fit.filter().logDensities().length)
        .put("meanLogScore", meanLogScore())
        .put("converged", fit.converged())
        .put("members", members().objects())
        .putAll(source.json());
  }

  @Override
  public Optional<String> text() {
    StringBuilder text =
        new StringBuilder(source.preface())
            .append(
                Format.plain(
                    "Pool with a mean log score of %.4f in the fitted data.\n", meanLogScore()))
            .append("The weights are those after the last return.\n\n")
            .append(members().text());
    for (int k = 0; k < fit.members().size(); k++) {
      text.append('\n')
          .append(model(k).spec())
          .append('\n')
          .append(estimateColumns(k).over(fit.members().get(k).estimates()).text());
    }
    return Optional.of(text.toString());
  }

  @Override
  public List<Named> tables() {
    return List.of(new Named("members", this::members));
  }

  @Override
  public List<String> warnings() {
    return fit.warnings();
  }

  private Listing<Integer> members() {
    Listing<Integer> members = new PoolDescription(fit.filter(), source).members();
    members
        .columns()
        .add("converged", "Converged", k -> fit.members().get(k).converged(), Format.YES_NO)
        .add("objective", "Log-likelihood", k -> fit.members().get(k).objective(), Format.fixed(2))
        .add("coefficients", k -> estimates(k, true))
        .only(JSON)
        .add("parameters", k -> estimates(k, false))
        .only(JSON);
    return members;
  }

  private Json estimates(int member, boolean ofMean) {
    List<Estimate> all = fit.members().get(member).estimates();
    int split = model(member).coefficients().size();
    return estimateColumns(member)
        .over(ofMean ? all.subList(0, split) : all.subList(split, all.size()))
        .objectsBy(Estimate::name);
  }

  private Columns<Estimate> estimateColumns(int member) {
    return FitDescription.estimateColumns(
        Range.byName(model(member).parts().parameters()), "Interval");
  }

  private SvModel model(int member) {
    return fit.pool().members().get(member);
  }

  private double meanLogScore() {
    return Arrays.stream(fit.filter().logDensities()).average().orElseThrow();
  }
}
