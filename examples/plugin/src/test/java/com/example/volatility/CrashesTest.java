package com.example.volatility;

import org.nsvt.contract.ObservationContract;
import org.nsvt.core.Plugins;

class CrashesTest extends ObservationContract {
  CrashesTest() {
    super(Plugins.load(), "crashes");
  }
}
