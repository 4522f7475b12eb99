package org.nsvt.studies.rolling;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nsvt.Nsvt;
import org.nsvt.SvModel;
import org.nsvt.api.ModelSpec;

/** Simulated prices of stocks that follow factors with known betas and NSVt errors. */
public record Markets(List<LocalDateTime> times, List<Column> stocks, List<Column> factors) {
  public static final Nsvt NSVT = Nsvt.create().withThreads(2);

  /** Stock i's beta on factor j. */
  public static double beta(int i, int j) {
    return 1.2 - 0.9 * i + 0.3 * j * (i % 2 == 0 ? -1 : 1);
  }

  /** One price a weekday. */
  public static Markets daily(int days, int stocks, int factors) {
    return simulate(weekdays(days).map(LocalDate::atStartOfDay).toList(), stocks, factors, 1e-2);
  }

  /** One price a minute from 09:00 to 16:00, with a jump of about 5% each night. */
  public static Markets byMinute(int days, int stocks, int factors) {
    return simulate(
        weekdays(days)
            .flatMap(
                day -> IntStream.rangeClosed(0, 420).mapToObj(m -> day.atTime(9, 0).plusMinutes(m)))
            .toList(),
        stocks,
        factors,
        4e-4);
  }

  private static Stream<LocalDate> weekdays(int count) {
    return Stream.iterate(LocalDate.of(2019, 6, 3), day -> day.plusDays(1))
        .filter(day -> day.getDayOfWeek().compareTo(DayOfWeek.SATURDAY) < 0)
        .limit(count);
  }

  private static Markets simulate(List<LocalDateTime> times, int stocks, int factors, double sd) {
    Random random = new Random(7);
    double[][] x = new double[factors][];
    Arrays.setAll(
        x,
        j ->
            DoubleStream.generate(() -> (1 + j) * sd * random.nextGaussian())
                .limit(times.size())
                .toArray());
    SvModel errors =
        NSVT.model(
            ModelSpec.DEFAULT.withIntercept(false),
            Map.of("sigma2", sd * sd / 9, "nu", 5.0, "rho", 0.8));
    List<Column> priced = new ArrayList<>();
    for (int i = 0; i < stocks; i++) {
      double[] y = errors.simulate(times.size(), i).series().response();
      for (int t = 0; t < y.length; t++) {
        for (int j = 0; j < factors; j++) {
          y[t] += beta(i, j) * x[j][t];
        }
        y[t] +=
            times.get(t).getHour() == 9 && times.get(t).getMinute() == 0
                ? 0.05 * random.nextGaussian()
                : 0;
      }
      priced.add(prices("S" + i, y));
    }
    return new Markets(
        times, priced, IntStream.range(0, factors).mapToObj(j -> prices("F" + j, x[j])).toList());
  }

  private static Column prices(String name, double[] returns) {
    double[] logs = returns.clone();
    Arrays.parallelPrefix(logs, Double::sum);
    return Column.prices(name, Arrays.stream(logs).map(log -> 100 * Math.exp(log)).toArray());
  }

  /** Returns the same market with every price after a time changed at random. */
  public Markets changedAfter(LocalDateTime last) {
    Random random = new Random(11);
    UnaryOperator<Column> change =
        column ->
            Column.prices(
                column.name(),
                IntStream.range(0, times.size())
                    .mapToDouble(t ->
                        column.values()[t]
                            * (times.get(t).isAfter(last) ? 1.1 + 0.01 * random.nextDouble() : 1))
                    .toArray());
    return new Markets(
        times, stocks.stream().map(change).toList(), factors.stream().map(change).toList());
  }

  public ReturnTable table() {
    return ReturnTable.of(times, stocks, factors);
  }

  public ReturnTable paperBars() {
    return Intraday.paper().returns(times, stocks, factors);
  }

  public double price(int stock, LocalDateTime time) {
    return stocks.get(stock).values()[times.indexOf(time)];
  }
}
