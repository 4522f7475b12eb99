package org.nsvt.io.report;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.nsvt.Filtered;
import org.nsvt.Marginal;
import org.nsvt.Posterior;
import org.nsvt.api.NumericalException;
import org.nsvt.io.internal.format.Columns;
import org.nsvt.io.internal.format.Format;
import org.nsvt.io.internal.format.Text;
import org.nsvt.io.internal.results.PosteriorDescription;
import org.nsvt.io.report.Plot.Shape;
import org.nsvt.io.report.Plot.Size;

/** The report of a posterior. */
final class PosteriorPage {
  private static final int MOST_PLOTS = 24;
  private static final int MOST_CHAINS = 6;

  /** More points than this in each trace would hide the other chains. */
  private static final int TRACE_POINTS = 150;

  private static final int BINS = 30;

  /** The share of the draws that each end of a histogram leaves out. */
  private static final double TAIL = 0.002;

  private PosteriorPage() {}

  static Page of(Posterior posterior, Origin origin) {
    Timeline times = origin.timeline(posterior.data().size());
    Map<String, String> settings = new LinkedHashMap<>();
    settings.put("sampler", posterior.sampler());
    settings.put("draws", Integer.toString(posterior.draws()));
    settings.put("chains", Integer.toString(posterior.chains()));
    settings.put("seed", Long.toString(posterior.seed()));
    posterior.fixed().forEach((name, value) -> settings.put("fix " + name, value.toString()));
    Page page =
        new Page(
            "Posterior distribution",
            posterior.spec() + "; " + times.span(),
            settings,
            posterior.warnings());
    page.data = origin.source().isEmpty() ? Text.count(times.size()) + " observations." : "";
    page.fact("Observations", Text.count(times.size() - posterior.spec().ar()));
    page.fact("Draws", Text.count(posterior.draws()));
    page.fact(
        "Log marginal likelihood",
        Text.fixed(posterior.logMarginalLikelihood(), 2)
            + " ± "
            + Text.fixed(posterior.logMarginalLikelihoodError(), 3));
    page.fact("Mixed", posterior.mixed() ? "yes" : "NO");

    page.heading("Parameters");
    page.table(
        "Each interval holds the central " + Text.percent(posterior.confidence()) + ".",
        PosteriorDescription.marginals(posterior));
    page.heading("Volatility");
    volatility(page, posterior, times);
    page.heading("Priors against posteriors");
    // The parameters come last, and matter more than the last of many coefficients.
    List<Marginal> all = posterior.marginals();
    List<Marginal> shown = all.subList(Math.max(0, all.size() - MOST_PLOTS), all.size());
    if (shown.size() < all.size()) {
      page.omission("Only the last " + MOST_PLOTS + " of " + all.size() + " are plotted.");
    }
    page.plots(shown.stream().map(PosteriorPage::densities).toList());
    page.table(
        "In the form that --prior takes.",
        new Columns<Marginal>().add("prior", "Prior", Marginal::prior, Format.WORDS).over(all));
    page.heading("Traces");
    page.paragraph("Chains that have mixed overlap, and neither drift nor stand still.");
    page.plots(shown.stream().map(PosteriorPage::traces).toList());
    return page;
  }

  private static void volatility(Page page, Posterior posterior, Timeline times) {
    try {
      Filtered filtered = posterior.model().filter(posterior.data());
      page.paragraph("The band includes the uncertainty in the parameters.");
      page.plot(FitPage.volatilityPlot(times.from(filtered.firstIndex()), filtered));
    } catch (NumericalException e) {
      page.omission("There is no plot of the volatility: " + e.getMessage() + ".");
    }
  }

  /** Heights are per unit of the axis, so the prior and the bars agree on a log scale too. */
  private static Plot densities(Marginal marginal) {
    Axis plain = axis(marginal, marginal.quantile(TAIL), marginal.quantile(1 - TAIL));
    Axis x = plain.ticked(plain.ticks(), Size.SMALL.room).titled(plain.log() ? "log scale" : "");
    double[] draws = marginal.draws();
    double[] inside = Arrays.stream(draws).filter(it -> it >= x.low() && it <= x.high()).toArray();
    double[] shares =
        Arrays.stream(Distributions.counts(inside, x, BINS)).map(n -> n / draws.length).toArray();
    int steps = 4 * BINS;
    double[] values =
        IntStream.range(0, steps).mapToDouble(k -> x.value((k + 0.5) / steps)).toArray();
    double[] prior = new double[steps];
    Arrays.setAll(
        prior,
        k ->
            marginal.priorDensity(values[k])
                * (x.value((k + 1.0) / steps) - x.value((double) k / steps))
                * steps
                / BINS);
    String description =
        "Histogram of the draws of "
            + marginal.name()
            + ", with median "
            + Text.number(marginal.quantile(0.5))
            + ", against the prior "
            + marginal.prior()
            + ".";
    Plot plot =
        new Plot(marginal.name(), description, Size.SMALL, x, Distributions.heights(shares));
    return Distributions.bars(plot, Ink.MID, shares)
        .key("Posterior: share of the draws")
        .path(Shape.LINE, Ink.RED, values, prior)
        .key("Prior");
  }

  private static Plot traces(Marginal marginal) {
    double[][] chains = marginal.chains();
    int length = chains[chains.length - 1].length;
    int stride = 1 + length / TRACE_POINTS;
    int[] kept = IntStream.iterate(0, i -> i < length, i -> i + stride).toArray();
    double[][] thinned =
        Arrays.stream(chains)
            .limit(MOST_CHAINS)
            .map(it -> Plot.pick(it, kept))
            .toArray(double[][]::new);
    Axis x = Axis.between(0, length).wholeTicks();
    Plot plot =
        new Plot(
            marginal.name(),
            "Trace of "
                + marginal.name()
                + " in each chain. R-hat is "
                + Text.fixed(marginal.rHat(), 3)
                + ".",
            Size.HALF,
            x.ticked(x.ticks(), Size.HALF.room)
                .titled(stride == 1 ? "Draw" : "Draw (1 in " + stride + " shown)"),
            axis(marginal, Arrays.stream(thinned).flatMapToDouble(Arrays::stream).toArray()));
    double[] positions = IntStream.of(kept).mapToDouble(i -> i + 1).toArray();
    for (int c = 0; c < thinned.length; c++) {
      plot.line(Shape.HAIRLINE, Ink.series(c), positions, thinned[c]).key("Chain " + (c + 1));
    }
    return plot;
  }

  private static Axis axis(Marginal marginal, double... covered) {
    return Axis.around(marginal.quantile(0.1), covered);
  }
}
