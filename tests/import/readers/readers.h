/* The groups of tests that test-readers.c runs. */

#pragma once

#include "import/import-fixture.h"
#include "import/read/bm-reader.h"

void add_archives_tests (void);
void add_csv_tests (void);
void add_feeds_tests (void);
void add_json_tests (void);
void add_mutations_tests (void);
void add_sample_tests (void);
void add_workbooks_tests (void);

void add_exports_tests (void);
void add_files_tests (void);
void add_wires_tests (void);
