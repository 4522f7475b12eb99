package org.nsvt.core.internal.grid;

import java.util.Arrays;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nsvt.core.internal.PairScheme;

/**
 * The pairwise log-likelihood of any model without leverage, or at order 0 the marginal one. From
 * each observation the filtered law is carried on for as many steps as there are lags.
 */
public final class PairQuadrature implements GridPass {
  private final PairScheme scheme;

  /** Creates the pass for these pairs. */
  public PairQuadrature(PairScheme scheme) {
    this.scheme = scheme;
  }

  @Override
  public void terms(Chain chain, Observations data, double[] terms) {
    new Sweep(chain, data, terms).run(null);
  }

  @Override
  public void differentiate(Chain chain, Observations data, double[] terms, Slopes slopes) {
    new Sweep(chain, data, terms).run(slopes);
    slopes.tally.finish();
  }

  private final class Sweep {
    private final Chain chain;
    private final Observations data;
    private final double[] terms;
    private final Edges edges;

    /** By lag: the law given the earlier member, that half moved on, and the law given both. */
    private final Masses[] givenOne;

    private final Masses[] moved;
    private final Masses[] givenBoth;
    private final double[] shifts;
    private final Masses ratios;
    private final Masses weights;

    Sweep(Chain chain, Observations data, double[] terms) {
      this.chain = chain;
      this.data = data;
      this.terms = terms;
      this.edges = new Edges(chain, data);
      this.givenOne = byLag();
      this.moved = byLag();
      this.givenBoth = byLag();
      this.shifts = new double[scheme.order() + 1];
      this.ratios = new Masses(chain.grid);
      this.weights = new Masses(chain.grid);
    }

    void run(@Nullable Slopes slopes) {
      Arrays.fill(terms, 0);
      for (int s = 0; s < data.size(); s++) {
        int lastLag = scheme.lastLag(s, data.size());
        forward(s, lastLag);
        if (slopes != null && (scheme.order() == 0 || lastLag >= scheme.firstLag(s))) {
          backward(s, lastLag, slopes);
        }
      }
      if (chain.bayes.checked) {
        edges.conclude();
      }
    }

    private Masses[] byLag() {
      return Stream.generate(() -> new Masses(chain.grid))
          .limit(scheme.order() + 1L)
          .toArray(Masses[]::new);
    }

    private void forward(int s, int lastLag) {
      double logMarginal = logDensity(s, 0, chain.stationary, givenOne[0]);
      if (scheme.order() == 0) {
        terms[s] = logMarginal;
      }
      for (int lag = 1; lag <= lastLag; lag++) {
        chain.advance(givenOne[lag - 1], moved[lag - 1], givenOne[lag]);
        if (lag >= scheme.firstLag(s)) {
          terms[s] += logMarginal;
          terms[s + lag] += logDensity(s, lag, givenOne[lag], givenBoth[lag]);
        }
      }
    }

    private double logDensity(int s, int lag, Masses before, Masses after) {
      double density = chain.bayes.update(data, s + lag, before, after);
      shifts[lag] = chain.bayes.shift;
      edges.inspect(s + lag, after, after);
      return Math.log(density) + shifts[lag];
    }

    /** Carries the weights of all the pairs that begin at s back together. */
    private void backward(int s, int lastLag, Slopes slopes) {
      int pairs = 0;
      weights.openRows(0, 0);
      for (int lag = lastLag; lag >= 1; lag--) {
        ratios.openRows(0, 0);
        if (lag >= scheme.firstLag(s)) {
          ratios.fillLike(givenBoth[lag]);
          tally(s, lag, givenBoth[lag], ratios, 1, slopes);
          pairs++;
        }
        ratios.add(weights);
        chain.retrodict(ratios, givenOne[lag - 1], moved[lag - 1], weights);
      }
      if (pairs == 0) {
        weights.fillLike(givenOne[0]);
      }
      tally(s, 0, givenOne[0], weights, Math.max(1, pairs), slopes);
      slopes.addStart(givenOne[0]);
    }

    private void tally(int s, int lag, Masses law, Masses later, int total, Slopes slopes) {
      chain.recall(data, s + lag, law, shifts[lag]);
      slopes.tally.add(data, s + lag, chain.smooth(law, later, false), total);
    }
  }
}
