/** An NSVt plugin that adds latent processes, an observation law and a hypergeometric evaluator. */
@NullMarked
package com.example.volatility;

import org.jspecify.annotations.NullMarked;
