package com.example.volatility;

import org.nsvt.contract.HypergeometricEvaluatorContract;
import org.nsvt.core.Plugins;

class MidpointEvaluatorTest extends HypergeometricEvaluatorContract {
  MidpointEvaluatorTest() {
    super(Plugins.load(), "midpoint");
  }
}
