/* Registers the functions of rust/src/lib.rs with R. */

#include <stdint.h>

#include <Rinternals.h>
#include <R_ext/Rdynload.h>
#include <R_ext/Utils.h>

/* R raises an error by jumping, which must not pass over Rust's frames. So savvy returns instead,
 * with the lowest bit set, and either a message or the jump that it has interrupted. */
static SEXP returned(SEXP result) {
    if ((uintptr_t) result % 2 == 0) return result;
    SEXP failure = (SEXP) ((uintptr_t) result - 1);
    if (TYPEOF(failure) != CHARSXP) R_ContinueUnwind(failure);
    Rf_errorcall(R_NilValue, "%s", CHAR(PROTECT(failure)));
}

/* Each function takes one list. */
#define FUNCTIONS(X) \
    X(needs) X(match_points) X(match_study) X(balance) X(treated) X(added_name) X(panic_on_a_thread)

#define DEFINE(name) \
    SEXP savvy_##name##__ffi(SEXP); \
    static SEXP name(SEXP arguments) { return returned(savvy_##name##__ffi(arguments)); }
FUNCTIONS(DEFINE)

/* R code looks for an interrupt only once in a thousand steps, and watch.R takes far fewer. */
static SEXP check_interrupt(void) {
    R_CheckUserInterrupt();
    return R_NilValue;
}

#define ENTRY(name) {#name, (DL_FUNC) &name, 1},
static const R_CallMethodDef entries[] = {
    FUNCTIONS(ENTRY) {"check_interrupt", (DL_FUNC) &check_interrupt, 0}, {NULL, NULL, 0}
};

void R_init_linematch(DllInfo *library) {
    R_registerRoutines(library, NULL, entries, NULL, NULL);
    R_useDynamicSymbols(library, FALSE);
}
