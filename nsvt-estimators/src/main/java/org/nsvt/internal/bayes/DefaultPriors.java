package org.nsvt.internal.bayes;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Map;
import org.hipparchus.stat.StatUtils;
import org.nsvt.api.Model;
import org.nsvt.api.Parameter;
import org.nsvt.api.Series;
import org.nsvt.api.internal.ParameterLayout;

/** Weak, proper priors in the data's units, made from nothing but what a parameter declares. */
final class DefaultPriors {
  /** In steps that move the mean by the size of the response. */
  private static final double COEFFICIENT_SD = 10;

  private static final double LOG_SIGMA2_SD = 3;

  /** A factor of 19 either side of the start holds 95%. */
  private static final double LOG_SD = 1.5;

  /** In the parameter's own unit. */
  private static final double REAL_SD = 5;

  /** A search that stops this share of a range from its end does so only for the logit's sake. */
  private static final double WHOLE_RANGE = 1e-5;

  /** The printed prior is the one that is used. */
  private static final MathContext DIGITS = new MathContext(4);

  private final Model model;
  private final Series design;
  private final ParameterLayout layout;
  private final double residualVariance;

  /** Takes a model that is scaled to the data, and the residuals of a first fit of its mean. */
  DefaultPriors(Model model, Series design, double[] residuals) {
    this.model = model;
    this.design = design;
    this.layout = ParameterLayout.of(model, design.regressorNames().size());
    this.residualVariance = meanSquare(residuals);
  }

  /** Returns the prior of element k of θ. */
  Prior of(int k, Parameter parameter) {
    if (layout.isCoefficient(k)) {
      return normal(parameter, PriorScale.PLAIN, 0, COEFFICIENT_SD * coefficientSize(k));
    } else if (k == layout.sigma2()) {
      // σ² is the variance where every variance regressor is 0, which may be far from the data.
      double distance =
          model.varianceRegressors().stream()
              .mapToDouble(name -> squaredOffset(design.varianceRegressor(name)))
              .sum();
      return normal(
          parameter,
          PriorScale.LOG,
          Math.log(residualVariance),
          LOG_SIGMA2_SD * Math.sqrt(1 + distance));
    } else if (Double.isFinite(parameter.upper())) {
      return uniform(parameter);
    }
    double start =
        model
            .observation()
            .map(law -> law.starts(design))
            .orElse(Map.of())
            .getOrDefault(parameter.name(), parameter.starts().get(0));
    if (parameter.lower() >= 0) {
      return normal(parameter, PriorScale.LOG, Math.log(start), LOG_SD);
    }
    double unit = parameter.scaleAt(Double.isFinite(parameter.lower()) ? start : 0);
    return normal(parameter, PriorScale.PLAIN, start, REAL_SD * unit);
  }

  /** Returns a change in coefficient k that moves the mean by about one residual. */
  double coefficientStep(int k) {
    double size = meanSquare(design.regressor(k));
    return Math.sqrt(residualVariance / (size > 0 ? size : 1));
  }

  /** An intercept must be able to undo the mean of each regressor times its coefficient. */
  private double coefficientSize(int k) {
    double[] column = design.regressor(k);
    double response = meanSquare(design.response());
    if (varies(column)) {
      return Math.sqrt(response / StatUtils.populationVariance(column));
    }
    double distance = 0;
    for (int j = 0; j < layout.coefficients(); j++) {
      distance += squaredOffset(design.regressor(j));
    }
    return Math.sqrt(response * (1 + distance) / meanSquare(column));
  }

  /** Keeps to the search's limits, which a component sets where its likelihood gets too dear. */
  private static Prior uniform(Parameter parameter) {
    double slack = WHOLE_RANGE * (parameter.upper() - parameter.lower());
    MathContext digits = new MathContext(12);
    return new Prior(
        parameter,
        PriorScale.PLAIN,
        PriorFamily.UNIFORM,
        parameter.searchLower() < parameter.lower() + slack
            ? parameter.lower()
            : round(parameter.searchLower(), digits),
        parameter.searchUpper() > parameter.upper() - slack
            ? parameter.upper()
            : round(parameter.searchUpper(), digits));
  }

  private static Prior normal(Parameter parameter, PriorScale scale, double mean, double sd) {
    return new Prior(parameter, scale, PriorFamily.NORMAL, round(mean, DIGITS), round(sd, DIGITS));
  }

  /** Returns the square of a column's mean in its standard deviations, or 0 if it is constant. */
  private static double squaredOffset(double[] column) {
    return varies(column)
        ? Math.pow(StatUtils.mean(column), 2) / StatUtils.populationVariance(column)
        : 0;
  }

  private static boolean varies(double[] column) {
    return Arrays.stream(column).anyMatch(value -> value != column[0]);
  }

  private static double meanSquare(double[] values) {
    return StatUtils.sumSq(values) / values.length;
  }

  private static double round(double value, MathContext digits) {
    return BigDecimal.valueOf(value).round(digits).doubleValue();
  }
}
