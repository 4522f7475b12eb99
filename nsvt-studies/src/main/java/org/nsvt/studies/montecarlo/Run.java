package org.nsvt.studies.montecarlo;

import java.io.Serializable;
import java.util.List;

/** What each estimator made of one sample. */
record Run(List<Attempt> attempts) implements Serializable {}
