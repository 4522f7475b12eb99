package org.nsvt.internal.bayes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.Parameter;

class PriorTest {
  private static final List<Parameter> PARAMETERS =
      List.of(
          Parameter.real("log(x)", 0),
          Parameter.real("a = b", 0),
          Parameter.above("sd", 0, 1),
          Parameter.above("df", 2, 10),
          Parameter.between("rho", -1, 1, 0),
          Parameter.between("stay", 0, 1, 0.5));

  /** The values are SciPy's logpdf, with the Jacobian and the mass inside the range. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          log(x)=normal(1,2)            | 0.3  | -1.673335713765
          a = b = uniform(-1, 3)        | 2    | -1.386294361120
          log(sd)=normal(-1,0.5)        | 0.4  | 0.676484896089
          sd^2=gamma(0.5,5)             | 0.2  | 0.725501193852
          sd^2=inverse-gamma(2.5,0.025) | 0.15 | 1.457874473006
          sd=normal(0,2)                | 1    | -1.043938533205
          df=gamma(2,0.1)               | 7    | -3.341581593727
          log(df)=uniform(0,4)          | 7    | -3.141907076301
          rho=beta(20,1.5)              | 0.9  | 1.467238000411
          rho=gamma(2,1)                | 0.5  | 0.137746087644
          stay^2=beta(3,2)              | 0.7  | 0.721334557391
          """)
  void hasTheDensityOfItsParameter(String text, double value, double expected) {
    Prior prior = parse(text);
    assertThat(prior.logDensity(value)).isCloseTo(expected, within(1e-9));
    assertThat(parse(prior.toString()).logDensity(value)).isEqualTo(prior.logDensity(value));

    Coordinate coordinate = new Coordinate(0, prior, 0.7);
    double integral = 0;
    for (double u = -30; u < 30; u += 0.01) {
      integral += 0.01 * Math.exp(coordinate.logPrior(u));
    }
    assertThat(integral).isCloseTo(1, within(1e-6));
    assertThat(coordinate.value(coordinate.locate(value))).isCloseTo(value, within(1e-12));
  }

  @Test
  void aStartThatThePriorRulesOutMovesToItsMedian() {
    Coordinate coordinate = new Coordinate(0, parse("log(sd)=uniform(2,4)"), 1);
    assertThat(Math.log(coordinate.value(coordinate.locate(1)))).isCloseTo(3, within(1e-3));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          rho                        | TARGET=family(a,b)
          rho=beta(1,2               | TARGET=family(a,b)
          rho=cauchy(0,1)            | no family cauchy
          rho=beta(1)                | takes two numbers
          rho=beta(1,5,2,5)          | takes two numbers
          rho=normal(0,NaN)          | 'NaN' is not a finite number
          rho=normal(1e999,1)        | not a finite number
          phi=beta(1,2)              | sd, df, rho
          sd^3=gamma(1,2)            | NAME^2
          rho=normal(0,0)            | sd must be positive
          sd=gamma(-1,1)             | shape must be positive
          sd=uniform(2,1)            | low must be below high
          sd=beta(2,2)               | finite range
          log(stay)=beta(2,2)        | finite range
          log(rho)=normal(0,1)       | can be negative
          rho^2=uniform(0,1)         | can be negative
          rho=uniform(2,3)           | no probability
          df=normal(-30,1)           | no probability
          log(stay)=gamma(1,1)       | no probability
          log(sd)=uniform(800,900)   | too extreme
          """)
  void aBadOneIsRefusedByName(String text, String reason) {
    assertThatThrownBy(() -> parse(text))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("'" + text + "'", reason);
  }

  @Test
  void aParameterHasOnlyOne() {
    List<String> both = List.of("sd=gamma(1,1)", "log(sd)=normal(0,1)");
    assertThatThrownBy(() -> PriorParser.parse(both, PARAMETERS))
        .hasMessageContaining("sd already has the prior sd=gamma(1,1)");
  }

  private static Prior parse(String text) {
    return PriorParser.parse(List.of(text), PARAMETERS).values().iterator().next();
  }
}
