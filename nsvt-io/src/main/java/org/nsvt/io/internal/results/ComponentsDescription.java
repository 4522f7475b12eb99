package org.nsvt.io.internal.results;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.nsvt.api.Component;
import org.nsvt.api.Components;
import org.nsvt.api.Dependence;
import org.nsvt.api.HypergeometricEvaluator;
import org.nsvt.api.LatentProcess;
import org.nsvt.api.Noise;
import org.nsvt.api.Observation;
import org.nsvt.api.Parameter;
import org.nsvt.api.internal.ExtensionPoint;
import org.nsvt.io.internal.Csv;
import org.nsvt.io.internal.Json;
import org.nsvt.io.internal.format.Columns;
import org.nsvt.io.internal.format.Format;

/** Every component that can be chosen by name. */
public record ComponentsDescription(Components components) implements Description {
  private record Entry(String name, Component component) {
    List<Parameter> parameters() {
      if (component instanceof LatentProcess latent) {
        return latent.parameters();
      }
      if (component instanceof Observation observation) {
        return observation.parameters();
      }
      if (component instanceof Dependence dependence) {
        return dependence.parameters();
      }
      return component instanceof Noise noise ? noise.parameters() : List.of();
    }

    Optional<String> domain() {
      return component instanceof HypergeometricEvaluator evaluator
          ? Optional.of(evaluator.domain())
          : Optional.empty();
    }
  }

  @Override
  public Json json() {
    Columns<Parameter> parameter =
        new Columns<Parameter>()
            .add("name", Parameter::name)
            .add("lower", Parameter::lower)
            .add("upper", Parameter::upper);
    Columns<Entry> columns =
        new Columns<Entry>()
            .add("name", Entry::name)
            .add("description", entry -> entry.component().description())
            .add(
                "parameters",
                entry ->
                    entry.parameters().isEmpty()
                        ? Columns.BLANK
                        : parameter.over(entry.parameters()).objects())
            .add("domain", entry -> entry.domain().isEmpty() ? Columns.BLANK : entry.domain());
    Json byPoint = new Json();
    ExtensionPoint.ALL.forEach(
        point -> byPoint.put(point.key(), columns.over(entries(point)).objects()));
    return new Json().put("components", byPoint);
  }

  @Override
  public Optional<String> text() {
    return Optional.of(
        ExtensionPoint.ALL.stream().map(this::section).collect(Collectors.joining("\n")));
  }

  private String section(ExtensionPoint point) {
    StringBuilder text = new StringBuilder(point.title() + " (" + point.option() + ")\n");
    for (Entry entry : entries(point)) {
      text.append(line(entry.name(), entry.component().description()));
      if (!entry.parameters().isEmpty()) {
        text.append(
            line(
                "",
                entry.parameters().stream()
                    .map(ComponentsDescription::range)
                    .collect(Collectors.joining(", ", "Parameters: ", ""))));
      }
      entry.domain().ifPresent(domain -> text.append(line("", "Domain: " + domain)));
    }
    return text.toString();
  }

  private List<Entry> entries(ExtensionPoint point) {
    return components.names(point.type()).stream()
        .map(name -> new Entry(name, components.get(point.type(), name)))
        .toList();
  }

  private static String range(Parameter parameter) {
    return parameter.name()
        + " in ("
        + Csv.number(parameter.lower())
        + ", "
        + Csv.number(parameter.upper())
        + ")";
  }

  private static String line(String name, String text) {
    return Format.plain("  %-19s %s\n", name, text);
  }
}
