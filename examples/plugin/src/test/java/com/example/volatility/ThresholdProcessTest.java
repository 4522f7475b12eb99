package com.example.volatility;

import org.nsvt.contract.LatentProcessContract;
import org.nsvt.core.Plugins;

class ThresholdProcessTest extends LatentProcessContract {
  ThresholdProcessTest() {
    super(Plugins.load(), "threshold");
  }
}
