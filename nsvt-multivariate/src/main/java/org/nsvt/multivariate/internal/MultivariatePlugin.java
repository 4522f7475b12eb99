package org.nsvt.multivariate.internal;

import java.util.ServiceLoader;
import org.nsvt.api.Dependence;
import org.nsvt.core.NsvtPlugin;
import org.nsvt.multivariate.internal.common.CommonVolatility;
import org.nsvt.multivariate.internal.copula.DynamicCopula;

/** Binds the built-in components of this module, as any plugin does. */
public final class MultivariatePlugin extends NsvtPlugin {
  /** For {@link ServiceLoader}. */
  public MultivariatePlugin() {}

  @Override
  protected void configure() {
    bindComponent(Dependence.class, "common").to(CommonVolatility.class);
    bindComponent(Dependence.class, "copula").to(DynamicCopula.class);
  }
}
