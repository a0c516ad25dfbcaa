#include "reading.hpp"
#include "support/catch.hpp"

namespace io_test {
namespace {
const io::read_options as_sets{.format = io::format::sets};
const io::read_options as_pairs{.format = io::format::pairs};
const io::read_options within_ten{.capacity = 10};

std::string listed(const io::name_list& names) {
    std::string text;
    for (std::size_t k = 0; k < names.size(); ++k) { text.append(k == 0 ? "" : "|").append(names[k]); }
    return text;
}

std::string all_names(const std::string& text, const io::read_options& options = {}) {
    const io::instance file = parse(text, options);
    return listed(file.item_names) + " / " + listed(file.row_names);
}
}  // namespace

TEST_CASE("sets, a line each", "[sets]") {
    const std::string expected = "set_cover cost 1 1 rows {0} {0 1} {1}";
    for (const char* text : {"a: x y\nb: y z y\n", "# c\na : x, y,\n\nb: y, z\n", "a: {x, y}\nb: [y, z]\n",
                             "\"a\": 'x' \"y\" # c\nb: y z\n", "a:\tx\ty\nb:\ty\tz\n"}) {
        CAPTURE(text);
        CHECK(summary(text) == expected);
        CHECK(all_names(text) == "a|b / x|y|z");
    }
    CHECK(all_names("a:x,y\nb:y,z\n", as_sets) == "a|b / x|y|z");
    CHECK(all_names("t.py::f[a: 1]: m.c:3 m.c#4\nt.py::g:\n") == "t.py::f[a: 1]|t.py::g / m.c:3|m.c#4");
    CHECK(all_names("Old Mill: New York, Salem\nQuay: New York\n") == "Old Mill|Quay / New York|Salem");
    CHECK(all_names("7 30\n30 2\n", as_sets) == " / 7|30|2");
    CHECK(summary("a (2,5): x\nb (-1): x y\n") == "set_cover cost 2.5 0 rows {0 1} {1} constant -1");
    CHECK(summary("a: x w\nuniverse: y x\n") == "set_cover cost 1 rows {} {0}");
    CHECK_THAT(notes_of(parse("a: x w\nuniverse: y x\n")), mentions("such as 'w', are passed over"));
    CHECK_THAT(notes_of(parse("a: Salem\nb: salem\n")), mentions("'Salem' and 'salem' are read as different names"));

    for (const char* twins : {"a: caf\xC3\xA9\nb: cafe\xCC\x81\n", "a: Mill.\nb: Mill\n", "a: 3\nb: 3.0\n"}) {
        CHECK_THAT(notes_of(parse(twins)), mentions("are read as different names"));
    }
    CHECK(notes_of(parse("a: caf\xC3\xA9\nb: caf\xC3\xA8\n")).empty());

    CHECK(refusal("a: x\nb: y\na: z\n") == "input:3: expected each set once, found 'a' again");
    CHECK_THAT(refusal("a: x\nb y\n"), mentions("input:2: expected the name of a set and a colon"));
    CHECK_THAT(refusal("a (2): x\nb: y\n"), mentions("input:2: expected a cost in brackets"));
    CHECK_THAT(refusal("a: 1, 2\nb: 2 3\n"), mentions("input:2: expected one element, found '2 3'"));
    CHECK_THAT(refusal("a: \"x y\n"), mentions("input:1: expected a closing quote"));
    CHECK_THAT(refusal("a,x,y\nb,y\nc,x,z\n", as_sets), mentions("put a colon after it"));
    CHECK_THAT(refusal("a: x y z\n", {.limits = {.items = 2}}), mentions("'items'"));
    CHECK_THAT(refusal("a: x y z\n", {.limits = {.nonzeros = 2}}), mentions("'nonzeros'"));
}

TEST_CASE("sets in JSON", "[sets]") {
    CHECK(all_names(R"({"caf\u00e9": [1, "\ud83d\ude00"], "b\"": [1,],})") == "caf\xC3\xA9|b\" / 1|\xF0\x9F\x98\x80");
    CHECK(summary("[[1, 2], [2]]") == "set_cover cost 1 1 rows {0} {0 1}");
    for (const char* text :
         {R"({"a": {"cost": 2.5, "covers": [1, 2]}, "b": {"elements": [2], "cost": 4}})",
          R"([{"towns": [1, 2], "name": "a", "cost": 2.5, "at": {"x": [1]}}, {"name": "b", "towns": [2], "cost": 4}])",
          R"({"costs": {"b": 4, "a": 2.5}, "sets": {"a": [1, 2], "b": [2]}})",
          R"({"universe": [1, 2], "sets": {"a": [1, 2], "b": [2]}, "costs": [2.5, 4]})"}) {
        CAPTURE(text);
        CHECK(summary(text) == "set_cover cost 2.5 4 rows {0} {0 1}");
        CHECK(all_names(text) == "a|b / 1|2");
    }
    CHECK(notes_of(parse(R"({"sets": [[1]], "budget": 3})")) == "the key 'budget' is passed over\n");
    CHECK(refusal("{\"a\": [1],\n\"b\": 2}") == "input:2: expected a list of the elements of 'b', found '2}'");
    CHECK(refusal("{\"a\": [1,\nnull]}") == "input:2: expected an element as a string or a number, found 'null'");
    CHECK_THAT(refusal(R"({"a": {"cost": 1, "e": [1]}, "b": [2]})"), mentions("expected a cost for 'b'"));
    CHECK_THAT(refusal(R"({"a": [1], "a": [2]})"), mentions("each set once"));
    CHECK_THAT(refusal(R"({"a": [1])"), mentions("found the end of the file"));
    CHECK_THAT(refusal(R"({"a": ["\ud83d"]})"), mentions("surrogate"));
    CHECK_THAT(refusal("{\"a\": " + std::string(100'000, '[')), mentions("input:1: expected a value"));
}

TEST_CASE("a long line without blanks is no long token", "[sets]") {
    std::string list = "1";
    for (int element = 2; element <= 2000; ++element) { list.append(",").append(std::to_string(element)); }
    CHECK(parse("{\"a\":[" + list + "]}").row_names.size() == 2000);
    CHECK(parse("a: " + list).row_names.size() == 2000);
    CHECK(parse(list, {.question = io::question::hitting_set}).items() == 2000);
}

TEST_CASE("pairs as a spreadsheet saves them", "[pairs]") {
    for (const char* text :
         {"a,x,2.5\na,y,2.50\nb,y,1200\n", "set,element,cost\na,x,\na,y,2.5\nb,y,\"1,200\"\n",
          "Sites 2024;;\n;;\nTown;Site;Cost (EUR)\nx;a;2,5\ny;a;2,5\n;;\ny;b;1.200\n",
          "sep=|\n\"a\"|\"x\"|$2.5\na|y|\nb|y|$1200\n", ",shop,street,rent\n0,a,x,2.5\n1,a,y,2.5\n2,b,y,1200\n",
          "test\tnote\tline\tseconds\na\t\"two\nlines\"\tx\t2.5\na\t\ty\t2.5\nb\t\ty\t1200\n",
          "a x 2.5\na y 2.5\nb y 1200\n"}) {
        CAPTURE(text);
        CHECK(summary(text, as_pairs) == "set_cover cost 2.5 1200 rows {0} {0 1}");
        CHECK(all_names(text, as_pairs) == "a|b / x|y");
    }
    CHECK(all_names("test,file,line\nt,a.c,1\nu,b.c,1\n", as_pairs) == "t|u / a.c:1|b.c:1");
    CHECK(all_names("owner,gadget\nann,saw\nbob,saw\n", as_pairs) == "ann|bob / saw");
    CHECK(all_names("test1,line1\ntest2,line2\n", as_pairs) == "test1|test2 / line1|line2");
    CHECK(summary("set,element\na,x\n,y\nb,\n") == "set_cover cost 1 1 rows {0} {}");

    CHECK(refusal("a,x,2\na,y,3\n", as_pairs) == "input:2: expected the one cost of 'a', 2, found '3'");
    CHECK(refusal("a,x,2\nb,x,\n", as_pairs) == "input:2: expected a cost for 'b', found an empty cell");
    CHECK(refusal("a,x\nb\nb,x\n", as_pairs) == "input:2: expected a set and an element, found one cell");
    CHECK_THAT(refusal("set,element,cost\na,x,2,5\n"), mentions("input:2: expected at most 3 cells"));
    CHECK_THAT(refusal("set,element\na,\"x\nb,y\n", as_pairs), mentions("input:2: expected a closing quote"));
    CHECK_THAT(refusal("one,two,three\na,b,c\n", as_pairs), mentions("input:1: expected the titles"));
}

TEST_CASE("a table of items as a spreadsheet saves it", "[table]") {
    for (const char* text :
         {"name,weight,value\ntent,7,1200.5\nstove,4.5,6\n",
          "id,Profit,Item,Colour,Weight (kg)\n1,\"1,200.5\",tent,red,7\n2,6,stove,,4.5\n",
          "Weight and value of our gear\n\nGear;unit_price;ItemWeight;\n;EUR;kg;\ntent;1.200,50 "
          "\xE2\x82\xAC;7;\n;;;\nstove;6 \xE2\x82\xAC;4,5;\nTotal;1.206,50;11,5\n",
          "name\tvalues\tweights\ntent\t1\xC2\xA0"
          "200,5\t7\nstove\t6\t4,5\n",
          "# name w p\ntent 7 1200.5\nstove 4.5 6\n", "project,cost,benefit\ntent,7,1200.5\nstove,4.5,6\n"}) {
        CAPTURE(text);
        CHECK(summary(text, within_ten) == "kpcg cost 1200.5 6 weight 7 4.5 demand 10");
        CHECK(all_names(text, within_ten) == "tent|stove / ");
    }
    const std::string three = "name,cost,value,weight\na,1,2,3\na,4,5,6\n";
    CHECK(summary(three, within_ten) == "kpcg cost 2 5 weight 3 6 demand 10");
    CHECK(summary(three, {.demand = 7}) == "min_knapsack cost 1 4 weight 3 6 demand 7");
    CHECK(notes_of(parse(three, within_ten)) ==
          "the profit is 'value' and the weight 'weight'; passed over: 'cost'\n"
          "the items are numbered from 1, as line 3 repeats a name\n");

    CHECK(refusal("weight,value\n1,2\n3,n/a\n", within_ten) == "input:3: expected a profit, found 'n/a'");
    CHECK(refusal("weight,value\n1,2\n,4\n", within_ten) == "input:3: expected a weight, found an empty cell");
    CHECK(refusal("weight,value\n-1,2\n", within_ten) == "input:2: expected a weight of at least 0, found '-1'");
    CHECK_THAT(refusal("weight;value\n1;1.234\n", within_ten),
               mentions("input:2: expected a profit, found '1.234', whose mark"));
    CHECK_THAT(refusal("weight,value\n1,\"1,234\"\n", within_ten), mentions("may or may not group thousands"));
    CHECK_THAT(refusal("weight;value\n1,5;2.5\n", within_ten), mentions("like those before"));
    CHECK_THAT(refusal("weight,value\n1,$2\n1,\xC2\xA3"
                       "2\n",
                       within_ten),
               mentions("input:3: expected a profit in $"));
    CHECK_THAT(refusal("weight,value,profit\n1,2,3\n", within_ten), mentions("found 'value' and 'profit'"));
    CHECK_THAT(refusal("2 10\n6 7\n4 5\n", within_ten), mentions("input:1: expected a table with titles"));
    CHECK_THAT(refusal("p edge 1 0\n", within_ten), mentions("--capacity needs a table of items"));
    CHECK(refusal(three, {.capacity = 1, .demand = 1}) == "give --capacity or --demand, not both");
}

TEST_CASE("Matrix Market", "[mtx]") {
    const std::string banner = "%%MatrixMarket matrix coordinate ";
    CHECK(summary(banner + "pattern symmetric\n% c\n4 4 2\n2 1\n3 3\n") == "vertex_cover cost 1 1 1 1 edges 1-0 2-2");
    CHECK(summary(banner + "real general\n2 2 3\n1 1 4\n2 2 4\n1 2 -1\n") == "vertex_cover cost 1 1 edges 0-1");
    CHECK(summary(banner + "integer general\n2 3 4\n2 3 1\n1 1 1\n1 2 0\n2 1 1\n") ==
          "set_cover cost 1 1 1 rows {0} {2 0}");
    CHECK(summary(banner + "pattern symmetric\n2 2 2\n2 1\n1 1\n", {.question = io::question::hitting_set}) ==
          "set_cover cost 1 1 rows {0 1} {0}");
    CHECK(refusal(banner + "pattern general\n2 2 2\n1 2\n") ==
          "input:3: expected 2 entries, found the end of the file after 1");
    CHECK(refusal(banner + "pattern general\n2 3 1\n3 1\n") == "input:3: expected a row from 1 to 2, found '3'");
    CHECK(refusal("%%MatrixMarket matrix array real general\n1 1\n5\n") ==
          "input:1: expected 'coordinate', found 'array'");
    CHECK_THAT(refusal(banner + "pattern general\n2000000000 2 0\n"), mentions("'unlisted'"));
}

TEST_CASE("weights above an adjacency matrix", "[edges]") {
    CHECK(summary("3\n5 6 7\n1 1 0\n1 1 1\n0 1 1\n") == "vertex_cover cost 5 6 7 edges 0-1 1-2");
    CHECK(summary("3\n0 0 0\n1 0 0\n0 1 0\n") == "vertex_cover cost 1 1 1 edges 1-0 2-1");
    CHECK_THAT(refusal("3\n5 6 7\n0 1 0\n0 0 1\n1 0 0\n"), mentions("expected a symmetric matrix"));
}

TEST_CASE("sets that open with their cost or size, and knapsacks of several capacities", "[formats]") {
    CHECK(summary("3 2\n2.5 0 1\n4 2 1\n") == "set_cover cost 2.5 4 rows {0} {0 1} {1}");
    CHECK(summary("3 2\n2.5 1 2\n4 3 2\n", {.format = io::format::costed_sets}) ==
          "set_cover cost 2.5 4 rows {0} {0 1} {1}");
    CHECK(summary("4 2\n2 1 2\n3 4 3 2\n") == "set_cover cost 1 1 rows {0} {0 1} {1} {1}");
    CHECK(all_names("3 2\n2.5 0 1\n4 2 1\n") == " / 0|1|2");
    CHECK(refusal("3 1\n3 1 2\n", {.format = io::format::sized_sets}) ==
          "input:2: expected the 3 elements of the set's size, found 2");
    CHECK_THAT(refusal("2000000000 1\n1 0\n", {.format = io::format::costed_sets}), mentions("'unlisted'"));

    const std::string two = "2\n1 1 0\n5\n3\n4\n3 2 11\n5 6 7\n2 3 4\n4 0 3\n5 6\n";
    CHECK(summary(two, {.instance = 2, .keep_rows = true}) ==
          "packing cost 5 6 7 weight 2 3 4 4 3 demand 5 6 rows {0 1 2} {0 2}");
    CHECK(refusal(two, {.format = io::format::mknap, .instance = 3}) == "input:10: expected instance 3, found only 2");
    CHECK(refusal("3 2 0\n5 6 7\n2 3 4\n4 0\n", {.format = io::format::mknap}) ==
          "input:4: expected 6 weights, found the end of the file after 5");
}
}  // namespace io_test
