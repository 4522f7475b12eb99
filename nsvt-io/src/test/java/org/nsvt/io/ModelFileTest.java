package org.nsvt.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nsvt.Fit;
import org.nsvt.Nsvt;
import org.nsvt.SvModel;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.ModelSpec;
import org.nsvt.api.Series;

class ModelFileTest {
  private static final Nsvt NSVT = Nsvt.create();
  private static final Path VERSION_1 =
      Path.of(System.getProperty("nsvt.root"), "nsvt-io/src/test/resources/models/version-1.json");

  @TempDir Path folder;

  @Test
  void version1StaysReadable() {
    ModelFile saved = ModelFile.read(VERSION_1);
    SvModel model = saved.model(NSVT);
    assertThat(model.spec()).isEqualTo(ModelSpec.DEFAULT.withAr(1));
    assertThat(model.values())
        .containsEntry("nu", 5.3068544406640505)
        .containsEntry("USD", 0.3383667773422992);
    assertThat(model.regressorNames()).containsExactly("USD", "JPY");
    assertThat(saved.method()).isEqualTo("exact");
    assertThat(saved.readOptions().responses()).containsExactly("GBP");
    assertThat(saved.readOptions().columnInputs()).containsEntry("JPY", Input.PRICES);
  }

  @Test
  void valuesAndOptionsComeBackExactly() {
    Series series =
        Series.of(new Random(1).doubles(60, -1, 1).toArray())
            .withRegressors(List.of("\"<é>\\"), new Random(2).doubles(60).toArray());
    Fit fit = NSVT.estimator().order(1).fit(series);
    ReadOptions options =
        ReadOptions.defaults()
            .withRegressors(series.regressorNames())
            .withDateOrder(DateOrder.DAY_FIRST)
            .withDecimalMark(DecimalMark.COMMA)
            .withInput(Input.RETURNS)
            .withTicker("T")
            .withKeepHalts(true)
            .withSheet("2")
            .withTimeColumn("when")
            .withEncoding(StandardCharsets.UTF_16LE);
    Path file = folder.resolve("model.json");
    ModelFile.of(fit, options).write(file);
    ModelFile saved = ModelFile.read(file);
    assertThat(saved.model(NSVT).values()).containsExactlyEntriesOf(fit.model().values());
    assertThat(saved.readOptions()).usingRecursiveComparison().isEqualTo(options);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "\"formatVersion\": 1 | \"formatVersion\": 7 | newer",
        "nsvt-model | other | fit --save",
        "\"nu\" | \"mu\" | nu",
        "\"nu\" | \"eta\": 1, \"nu\" | eta",
        "\"nu\" | \"nu\": 4, \"nu\" | Duplicate",
        "5.3068544406640505 | \"five\" | parameters.nu",
        "5.3068544406640505 | 1e999 | nu",
        "\"ar\": 1 | \"ar\": 1.5 | model.ar",
        "\"ar\": 1 | \"ar\": 0 | ar1",
        "\"intercept\": true | \"intercept\": false | intercept",
        "inverse-gamma | garch | garch",
        "\"encoding\": null | \"encoding\": \"?\" | data.encoding"
      })
  void damageIsNamed(String from, String to, String named) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("model.json"), Files.readString(VERSION_1).replace(from, to));
    assertThatThrownBy(() -> ModelFile.read(file).model(NSVT))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(named);
  }

  @Test
  void everyTruncationIsRefused() throws IOException {
    String whole = Files.readString(VERSION_1).strip();
    for (int length = 0; length < whole.length(); length++) {
      Path file = Files.writeString(folder.resolve("model.json"), whole.substring(0, length));
      assertThatThrownBy(() -> ModelFile.read(file))
          .isInstanceOf(InvalidInputException.class)
          .hasMessageContaining("model.json");
    }
  }
}
