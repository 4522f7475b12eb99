package org.nsvt.contract;

import java.lang.reflect.Method;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.platform.commons.support.AnnotationSupport;
import org.junit.platform.commons.support.HierarchyTraversalMode;
import org.junit.platform.commons.support.ReflectionSupport;
import org.nsvt.api.Components;
import org.nsvt.api.Dependence;
import org.nsvt.api.Estimator;
import org.nsvt.api.HypergeometricEvaluator;
import org.nsvt.api.LatentProcess;
import org.nsvt.api.LikelihoodBuilder;
import org.nsvt.api.Noise;
import org.nsvt.api.Observation;
import org.nsvt.api.Optimizer;
import org.nsvt.api.Sampler;
import org.nsvt.api.TaskRunner;

/** Applies the contract of an SPI to a component that is only known when the test runs. */
final class Contracts {
  private Contracts() {}

  /** Returns each check by the name of its method. */
  static Map<String, Executable> checks(Class<?> spi, Components components, String name) {
    Map<Class<?>, Supplier<Object>> contracts =
        Map.of(
            LatentProcess.class,
            () -> new LatentProcessContract(components, name) {},
            Noise.class,
            () -> new NoiseContract(components, name) {},
            Observation.class,
            () -> new ObservationContract(components, name) {},
            LikelihoodBuilder.class,
            () -> new LikelihoodBuilderContract(components, name) {},
            Dependence.class,
            () -> new DependenceContract(components, name) {},
            Estimator.class,
            () -> new EstimatorContract(components, name) {},
            Optimizer.class,
            () -> new OptimizerContract(components, name) {},
            Sampler.class,
            () -> new SamplerContract(components, name) {},
            HypergeometricEvaluator.class,
            () -> new HypergeometricEvaluatorContract(components, name) {},
            TaskRunner.class,
            () -> new TaskRunnerContract(components, name) {});
    Object contract = contracts.get(spi).get();
    Map<String, Executable> checks = new TreeMap<>();
    for (Method method :
        AnnotationSupport.findAnnotatedMethods(
            contract.getClass(), Test.class, HierarchyTraversalMode.TOP_DOWN)) {
      checks.put(method.getName(), () -> ReflectionSupport.invokeMethod(method, contract));
    }
    return checks;
  }
}
