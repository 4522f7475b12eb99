package org.nsvt.io.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.nsvt.io.internal.OutputFiles;
import org.nsvt.io.internal.format.Format;
import org.nsvt.io.internal.format.Listing;
import org.nsvt.io.internal.results.Description;
import org.nsvt.io.internal.results.PortfolioDescription;
import org.nsvt.io.internal.results.RollingDescription;
import org.nsvt.io.internal.results.Source;
import org.nsvt.studies.portfolio.PortfolioResult;
import org.nsvt.studies.rolling.RollingResult;

/** One call adds a column to a real result, and every form of that result shows it. */
@Tag("slow")
class OneDescriptionTest {
  @Test
  void aColumnAddedToRollingAveragesArrivesEverywhere() throws IOException {
    RollingResult result = Results.rolling();
    RollingDescription description = new RollingDescription(result, Source.UNKNOWN);
    addColumn(description.averages("S0"));
    assertArrives(description, "averages", RollingPage.of(result, description));
  }

  @Test
  void aColumnAddedToThePortfolioSummaryArrivesEverywhere() throws IOException {
    PortfolioResult result = Results.portfolios(-1);
    PortfolioDescription description = new PortfolioDescription(result, Source.UNKNOWN);
    addColumn(description.summary());
    assertArrives(description, "summary", PortfolioPage.of(result, description));
  }

  private static void addColumn(Listing<?> table) {
    table.columns().add("extraKey", "Extra heading", row -> -12.34567, Format.fixed(2));
  }

  private static void assertArrives(Description description, String table, Page page)
      throws IOException {
    assertThat(written(description::writeText)).containsPattern("Extra heading\n.* -12\\.35\n");
    assertThat(written(description.table(table)::writeCsv))
        .containsPattern(",extraKey\n.*,-12\\.34567\n");
    assertThat(written(description.json()::writeTo)).contains("\"extraKey\": -12.34567");
    assertThat(written(new Html(page, Origin.UNKNOWN)::writeTo))
        .contains(">Extra heading</th></tr>", "<td>−12.35</td></tr>");
  }

  private static String written(OutputFiles.Content content) throws IOException {
    StringWriter text = new StringWriter();
    content.writeTo(text);
    return text.toString();
  }
}
