/** Turns layers of configuration into a study of experiments, each a list of stages. */
@NullMarked
package org.jpeps.runtime.internal.config;

import org.jspecify.annotations.NullMarked;
