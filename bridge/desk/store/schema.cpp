#include "desk/store/schema.hpp"

namespace cutbridge::desk {

std::span<const Sql> migrations() {
    // Lengths are text, as staff wrote them, in the shop's units unless they name another. Times are UTC.
    // AUTOINCREMENT keeps a number that the log or a printout names from being used again.
    static constexpr Sql steps[] = {R"(
CREATE TABLE settings (
    name TEXT NOT NULL DEFAULT 'Our workshop',
    units TEXT NOT NULL DEFAULT 'mm',
    objective TEXT NOT NULL DEFAULT 'cost',
    kerf TEXT NOT NULL DEFAULT '3',
    trim TEXT NOT NULL DEFAULT '0',
    patterns TEXT NOT NULL DEFAULT 'three-stage',
    exact BOOLEAN NOT NULL DEFAULT 0,
    first_cut TEXT NOT NULL DEFAULT 'any',
    max_lengths_per_strip INTEGER,
    one_width_per_sheet BOOLEAN NOT NULL DEFAULT 0,
    complex_pattern_cost REAL,
    min_offcut_length TEXT,
    min_offcut_width TEXT
);
INSERT INTO settings DEFAULT VALUES;

CREATE TABLE people (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    name TEXT NOT NULL UNIQUE COLLATE NOCASE,
    password_hash TEXT NOT NULL
);
CREATE TABLE sessions (
    token_hash TEXT PRIMARY KEY,
    person INTEGER NOT NULL REFERENCES people ON DELETE CASCADE,
    expires INTEGER NOT NULL
);

CREATE TABLE products (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    name TEXT NOT NULL UNIQUE,
    description TEXT NOT NULL,
    listed BOOLEAN NOT NULL
);
CREATE TABLE product_parts (
    product INTEGER NOT NULL REFERENCES products ON DELETE CASCADE,
    position INTEGER NOT NULL,
    name TEXT NOT NULL,
    material TEXT NOT NULL,
    length TEXT NOT NULL,
    width TEXT,
    quantity INTEGER NOT NULL CHECK (quantity > 0),
    rotate BOOLEAN NOT NULL,
    PRIMARY KEY (product, position)
);

CREATE TABLE stock (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    name TEXT NOT NULL UNIQUE,
    material TEXT NOT NULL,
    length TEXT NOT NULL,
    width TEXT,
    cost REAL,
    available INTEGER CHECK (available >= 0),
    offcut BOOLEAN NOT NULL,
    revision INTEGER NOT NULL DEFAULT 1
);

CREATE TABLE plans (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    title TEXT NOT NULL,
    state TEXT NOT NULL DEFAULT 'queued'
        CHECK (state IN ('queued', 'running', 'ready', 'accepted', 'failed', 'cancelled')),
    from_inventory BOOLEAN NOT NULL,
    time_limit INTEGER NOT NULL,
    alternatives_wanted INTEGER NOT NULL,
    stopping BOOLEAN NOT NULL DEFAULT 0,
    crashes INTEGER NOT NULL DEFAULT 0,
    message TEXT,
    accepted_alternative INTEGER,
    created_by TEXT NOT NULL,
    created_at TEXT NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%SZ')),
    started_at TEXT
);
CREATE INDEX plans_by_state ON plans (state);
CREATE TABLE plan_jobs (
    plan INTEGER PRIMARY KEY REFERENCES plans ON DELETE CASCADE,
    job JSON_TEXT NOT NULL
);
CREATE TABLE plan_progress (
    plan INTEGER NOT NULL REFERENCES plans ON DELETE CASCADE,
    seconds REAL NOT NULL,
    objective REAL,
    bound REAL
);
CREATE INDEX progress_by_plan ON plan_progress (plan);
CREATE TABLE alternatives (
    plan INTEGER NOT NULL REFERENCES plans ON DELETE CASCADE,
    number INTEGER NOT NULL,
    summary JSON_TEXT NOT NULL,
    document TEXT NOT NULL,
    PRIMARY KEY (plan, number)
);
CREATE TABLE run_folders (
    plan INTEGER PRIMARY KEY REFERENCES plans ON DELETE CASCADE,
    zip BLOB NOT NULL
);
-- What an accepted plan took (a negative change) and left, in full, so that undoing it
-- needs no row of stock to have stayed as it was.
CREATE TABLE stock_moves (
    plan INTEGER NOT NULL REFERENCES plans,
    stock INTEGER NOT NULL,
    change INTEGER NOT NULL,
    item JSON_TEXT NOT NULL,
    PRIMARY KEY (plan, stock)
);

CREATE TABLE orders (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    token TEXT NOT NULL UNIQUE,
    fingerprint TEXT UNIQUE,
    customer TEXT NOT NULL,
    contact TEXT NOT NULL,
    note TEXT NOT NULL,
    state TEXT NOT NULL DEFAULT 'open' CHECK (state IN ('open', 'planned', 'done', 'cancelled')),
    plan INTEGER REFERENCES plans,
    placed_at TEXT NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%SZ'))
);
CREATE INDEX orders_by_state ON orders (state);
CREATE TABLE order_lines (
    order_id INTEGER NOT NULL REFERENCES orders,
    product INTEGER NOT NULL REFERENCES products,
    quantity INTEGER NOT NULL CHECK (quantity > 0),
    PRIMARY KEY (order_id, product)
) WITHOUT ROWID;
-- With the order's pieces as they were planned, whatever becomes of the products' bills.
CREATE TABLE plan_orders (
    plan INTEGER NOT NULL REFERENCES plans ON DELETE CASCADE,
    order_id INTEGER NOT NULL REFERENCES orders,
    pieces JSON_TEXT NOT NULL,
    PRIMARY KEY (plan, order_id)
);

CREATE TABLE log (
    id INTEGER PRIMARY KEY,
    logged_at TEXT NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%SZ')),
    who TEXT NOT NULL,
    what TEXT NOT NULL
);
)",
                                    R"(
-- The saw's settings are one document, so that a new setting needs no new column.
ALTER TABLE settings ADD saw JSON_TEXT NOT NULL DEFAULT '{}';
UPDATE settings SET saw = json_object(
    'kerf', kerf, 'trim', trim, 'patterns', patterns, 'exact', json(iif(exact, 'true', 'false')),
    'first_cut', first_cut, 'max_lengths_per_strip', max_lengths_per_strip,
    'one_width_per_sheet', json(iif(one_width_per_sheet, 'true', 'false')),
    'complex_pattern_cost', complex_pattern_cost,
    'min_offcut_length', min_offcut_length, 'min_offcut_width', min_offcut_width);
ALTER TABLE settings DROP kerf;
ALTER TABLE settings DROP trim;
ALTER TABLE settings DROP patterns;
ALTER TABLE settings DROP exact;
ALTER TABLE settings DROP first_cut;
ALTER TABLE settings DROP max_lengths_per_strip;
ALTER TABLE settings DROP one_width_per_sheet;
ALTER TABLE settings DROP complex_pattern_cost;
ALTER TABLE settings DROP min_offcut_length;
ALTER TABLE settings DROP min_offcut_width;
)",
                                    R"(
ALTER TABLE orders ADD due TEXT;
-- The band on each edge that has one, as a job's part holds it.
ALTER TABLE product_parts ADD banding JSON_TEXT;
ALTER TABLE plans ADD prefer JSON_TEXT NOT NULL DEFAULT '[]';
-- In percent.
ALTER TABLE plans ADD slack REAL NOT NULL DEFAULT 0;

-- A length for each edge, or null for the saw's trim. The offcuts that plans have left have clean edges.
ALTER TABLE stock ADD trim JSON_TEXT;
UPDATE stock SET trim = '{"left": "0", "right": "0", "top": "0", "bottom": "0"}'
WHERE offcut AND id IN (SELECT stock FROM stock_moves WHERE change > 0);

-- A quick plan's page as it stood after each button, so that every state has an address.
CREATE TABLE quick_drafts (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    plan INTEGER REFERENCES plans ON DELETE SET NULL,
    is_planned BOOLEAN NOT NULL,
    saved INTEGER NOT NULL DEFAULT (unixepoch()),
    draft JSON_TEXT NOT NULL
);
CREATE INDEX drafts_by_plan ON quick_drafts (plan);
)"};
    return steps;
}

}  // namespace cutbridge::desk
