/** What derivatives are recorded in. */
@NullMarked
package org.jpeps.api.internal.tape;

import org.jspecify.annotations.NullMarked;
