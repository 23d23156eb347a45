/* The groups of tests that make up test-rows. */

#pragma once

#include "import/import-fixture.h"

void add_columns_tests (void);
void add_dates_tests (void);
void add_mojibake_tests (void);
void add_places_tests (void);
void add_services_tests (void);
void add_values_tests (void);
