ActiveRecord::Schema.define(version: 0) do
  create_table "customers", force: :cascade do |t|
    t.string "name", null: false
    t.string "email"
    t.timestamps
  end

  create_table "orders", force: :cascade do |t|
    t.references "customer", null: false
    t.string "status", default: "open", null: false
    t.decimal "total", precision: 10, scale: 2, default: "0.0", null: false
    t.boolean "gift", default: false, null: false
    t.date "due_on"
    t.timestamps
  end

  create_table "items", force: :cascade do |t|
    t.references "order", null: false
    t.string "name", null: false
    t.decimal "price", precision: 10, scale: 2, null: false
    t.integer "quantity", default: 1, null: false
  end
end
