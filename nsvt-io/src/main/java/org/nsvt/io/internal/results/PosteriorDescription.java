package org.nsvt.io.internal.results;

import static org.nsvt.io.internal.format.Medium.CSV;
import static org.nsvt.io.internal.format.Medium.JSON;

import com.google.inject.name.Named;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.nsvt.Marginal;
import org.nsvt.Posterior;
import org.nsvt.io.internal.Json;
import org.nsvt.io.internal.format.Columns;
import org.nsvt.io.internal.format.Format;
import org.nsvt.io.internal.format.Listing;
import org.nsvt.io.internal.format.Range;
import org.nsvt.io.internal.format.Text;

/** The summary of a posterior, its priors and its draws. */
public record PosteriorDescription(Posterior posterior, Source source) implements Description {
  /** Refuses a source that is not that of the posterior's data. */
  public PosteriorDescription {
    source = source.matching(posterior.data().size());
  }

  /** Returns a row for each sampled coefficient and parameter. */
  public static Listing<Marginal> marginals(Posterior posterior) {
    Function<String, Range> ranges = Range.byName(posterior.draw(0).parts().parameters());
    Function<Marginal, Format> inRange = row -> Format.significant(4, ranges.apply(row.name()));
    return new Columns<Marginal>()
        .add("name", "Name", Marginal::name, Format.WORDS)
        .notIn(JSON)
        .add("mean", "Mean", Marginal::mean, Format.NUMBER)
        .formatBy(inRange)
        .add("sd", "SD", Marginal::sd, Format.significant(3, Range.ANY))
        .add("median", "Median", row -> row.quantile(0.5), Format.NUMBER)
        .formatBy(inRange)
        .include(Parts.interval("Interval", row -> Optional.of(row.interval())))
        .formatBy(inRange)
        .add("ess", "ESS", Marginal::ess, Format.fixed(0))
        .add("tailEss", "Tail ESS", Marginal::tailEss, Format.fixed(0))
        .add("rHat", "R-hat", Marginal::rHat, Format.fixed(3))
        .add("prior", Marginal::prior)
        .only(JSON, CSV)
        .over(posterior.marginals());
  }

  /** Returns the log marginal likelihood with its Monte Carlo error. */
  public static String evidence(Posterior posterior) {
    return Format.plain(
        "%.3f (Monte Carlo error %.3f)",
        posterior.logMarginalLikelihood(), posterior.logMarginalLikelihoodError());
  }

  @Override
  public Json json() {
    Set<String> coefficients = posterior.draw(0).coefficients().keySet();
    Listing<Marginal> rows = marginals(posterior);
    return new Json()
        .put("model", Parts.model(posterior.draw(0)))
        .put("observations", observations())
        .put("sampler", posterior.sampler())
        .put("draws", posterior.draws())
        .put("chains", posterior.chains())
        .put("seed", posterior.seed())
        .put("confidence", posterior.confidence())
        .put("mixed", posterior.mixed())
        .put("logMarginalLikelihood", posterior.logMarginalLikelihood())
        .put("logMarginalLikelihoodError", posterior.logMarginalLikelihoodError())
        .put(
            "coefficients",
            rows.where(row -> coefficients.contains(row.name())).objectsBy(Marginal::name))
        .put(
            "parameters",
            rows.where(row -> !coefficients.contains(row.name())).objectsBy(Marginal::name))
        .put("fixed", posterior.fixed())
        .put("priors", priors())
        .put("evaluations", posterior.evaluations())
        .put("failedProposals", posterior.failedProposals())
        .put("divergences", posterior.divergences())
        .putAll(source.json());
  }

  @Override
  public Optional<String> text() {
    return Optional.of(
        Format.plain(
            "%sPosterior of %s\n%s observations; %s draws in %s by %s, seed %d; %s\n\n%s"
                + "Lower and upper bound the central %s%%.\n%s\nPriors\n  %s\n\nLog marginal likelihood %s\n",
            source.preface(),
            posterior.spec(),
            Text.count(observations()),
            Text.count(posterior.draws()),
            posterior.chains() + (posterior.chains() == 1 ? " chain" : " chains"),
            posterior.sampler(),
            posterior.seed(),
            posterior.mixed() ? "mixed" : "NOT MIXED",
            marginals(posterior).text(),
            BigDecimal.valueOf(posterior.confidence()).movePointRight(2).toPlainString(),
            posterior.fixed().isEmpty()
                ? ""
                : "Fixed: " + Text.values(posterior.fixed(), name -> Range.CORRELATION) + "\n",
            String.join("\n  ", priors()),
            evidence(posterior)));
  }

  @Override
  public List<Named> tables() {
    return List.of(
        new Named("summary", () -> marginals(posterior)), new Named("draws", this::draws));
  }

  @Override
  public List<String> warnings() {
    return posterior.warnings();
  }

  private int observations() {
    return posterior.data().size() - posterior.spec().ar();
  }

  private List<String> priors() {
    return posterior.marginals().stream().map(Marginal::prior).toList();
  }

  private Listing<Integer> draws() {
    double[][] first = posterior.marginals().get(0).chains();
    int[] chains =
        IntStream.range(0, first.length)
            .flatMap(c -> IntStream.range(0, first[c].length).map(i -> c + 1))
            .toArray();
    Columns<Integer> columns = new Columns<Integer>().add("chain", row -> chains[row]);
    posterior.marginals().forEach(it -> columns.add(it.name(), Listing.at(it.draws())));
    return Listing.indexed(columns, chains.length);
  }
}
