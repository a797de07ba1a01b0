/** Benchmarks, which {@code benchmarks/run} starts. */
@NullMarked
package org.jpeps.benchmarks;

import org.jspecify.annotations.NullMarked;
