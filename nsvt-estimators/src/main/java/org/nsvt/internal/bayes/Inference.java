package org.nsvt.internal.bayes;

import java.io.Serializable;
import java.util.List;
import org.nsvt.api.Components;
import org.nsvt.api.LikelihoodBuilder;
import org.nsvt.api.Model;
import org.nsvt.api.ModelSpec;
import org.nsvt.api.Series;

/**
 * What defines a posterior, as names and numbers that can travel in a job.
 *
 * @param spec the model
 * @param design the response, with one regressor per coefficient
 * @param template a θ that holds the values of the fixed elements
 * @param coordinates the free elements: the shapes, then the coefficients, and σ² last
 */
record Inference(ModelSpec spec, Series design, double[] template, List<Coordinate> coordinates)
    implements Serializable {
  static LikelihoodBuilder exactLikelihood(Components components) {
    return components.get(LikelihoodBuilder.class, "exact");
  }

  JointDensity bind(Components components) {
    Model model = Model.of(spec, components).scaledTo(design);
    return new JointDensity(this, exactLikelihood(components).bind(model, design, 0, 1));
  }

  double[] theta(double[] point) {
    double[] theta = template.clone();
    for (int i = 0; i < point.length; i++) {
      theta[coordinates.get(i).element()] = coordinates.get(i).value(point[i]);
    }
    return theta;
  }

  double[] point(double[] theta) {
    return coordinates.stream().mapToDouble(it -> it.locate(theta[it.element()])).toArray();
  }
}
