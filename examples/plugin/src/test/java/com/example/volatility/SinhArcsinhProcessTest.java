package com.example.volatility;

import org.nsvt.contract.LatentProcessContract;
import org.nsvt.core.Plugins;

class SinhArcsinhProcessTest extends LatentProcessContract {
  SinhArcsinhProcessTest() {
    super(Plugins.load(), "sinh-arcsinh");
  }
}
