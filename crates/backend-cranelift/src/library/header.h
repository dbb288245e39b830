/* Written by polyc.
 *
 * An array is a pointer and a length. Changes to its elements are seen by the caller; elements
 * that a function adds past that length are not. A string is UTF-8 that ends in a zero byte, or
 * NULL. The caller frees a returned string or array with free().
 *
 * A run-time error is reported on standard error, and ends the process with status 70.
 * Calls from several threads take turns.
 */
#ifndef POLYC_PREFIX_H
#define POLYC_PREFIX_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* DECLARATIONS */

#ifdef __cplusplus
}
#endif

#endif
