package com.example.volatility;

import org.nsvt.contract.LatentProcessContract;
import org.nsvt.core.Plugins;

class MultifractalProcessTest extends LatentProcessContract {
  MultifractalProcessTest() {
    super(Plugins.load(), "multifractal");
  }
}
