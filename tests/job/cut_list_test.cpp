#include "job/files.hpp"
#include "job/lists.hpp"
#include "job/trims.hpp"
#include "support/jobs.hpp"

using namespace cutbridge;

BOOST_AUTO_TEST_SUITE(cut_lists)

namespace {

std::string utf16_of(std::u16string_view text, bool big_endian) {
    std::string bytes;
    for (const char16_t c : text)
        bytes += {static_cast<char>(big_endian ? c >> 8 : c), static_cast<char>(big_endian ? c : c >> 8)};
    return bytes;
}

const std::string two_parts = "Tür 1200.5x560 *2; Top 800x400 *1";

}  // namespace

BOOST_AUTO_TEST_CASE(a_file_as_people_save_it_gives_the_same_job) {
    const std::string saved[] = {
        "Name,Length,Width,Qty\nTür,1200.5,560,2\nTop,800,400,1\n",
        "\uFEFFName,Length,Width,Qty\r\nTür,1200.5,560,2\r\nTop,800,400,1",
        "Name,Length,Width,Qty\rT\xFCr,1200.5,560,2\rTop,800,400,1\r",
        utf16_of(u"\uFEFFName\tLength\tWidth\tQty\r\nTür\t1200.5\t560\t2\r\nTop\t800\t400\t1\r\n", false),
        utf16_of(u"\uFEFFName,Length,Width,Qty\nTür,1200.5,560,2\nTop,800,400,1\n", true),
        utf16_of(u"Name,Length,Width,Qty\nTür,1200.5,560,2\nTop,800,400,1\n", false),
        "sep=;\nName;Length;Width;Qty\nTür;1200,5;560;2\nTop;800;400;1\n",
        "Name;Length;Width;Qty\nTür;1.200,5;560;2\nTop;800;400;1\n",
        "Name;Length;Width;Qty\nTür;1\u00A0200,5;560;2,0\nTop;800;400;1\n",
        "Name,Length,Width,Qty\nTür,\"1,200.5\",560,2\nTop,8e2,400,1 pc\n",
        "Name,Length,Width,Qty\nTür,\"1200,5\",560,2\nTop,800,400,1\n",
        ("Kitchen, spring\nLength,2440\n\n QTY , WIDTH,length , name,\n2, 560 ,1200 1/2, \"Tür\" "
         ",\n,,,,\n\n1,400,800,Top,\n3,960,2000.5,Total,\n"),
        ("Name,Length,Width,Qty,Notes\nTür,1200½,560,2,\"sand,\nthen "
         "\"\"oil\"\"\"\nTop,800,400,1\nTotal,,,3\n"),
        "Name,Length (cm),width_cm,Qty\nTür,120.05,56,2\nTop,80,40,1\n,,,3\n",
        "Name,Length,Width,Qty\n,cm,mm,pcs\nTür,120.05,560,2\nTop,80,400,1\n",
        "Name,Length,Width,Qty\nTür,1.2005 m,~ 560 mm,2\nName,Length,Width,Qty\nTop,80cm,400,1\n",
        "Name,Size,Qty\nTür,1200.5 x 560,2\nTop,80×40 cm,1\n",
        "Sizes in cm\nName,Length,Width,Qty\nTür,120.05,56,2\nTop,80,40,1\n",
        ("Oak, 18 mm (in stock)\nName,Length (in mm),Breadth,Units\n"
         "-,-,-,-\nTür,1200.5,560,2\nTop,800,400,1\n"),
        ("Name,Length (mm in grain direction),Ancho (cms),In stock,Required\n"
         "Tür,1200.5,56,7,2\nTop,800,40,9,1\n"),
        "Name,Cut length,Length,Width,Qty,Stock length\nTür,1200.5,1202,560,2,2440\nTop,,800,400,1,2440\n",
        ("Name,Length,Width,Qty\nTür,1200.5,560,2\nTop,800,400,1\nOak "
         "total,3201,960,3\nHardware\nItem,Qty\nhinge,4\n"),
        "Nom;L;l;Qté\nTür;1200,5;560;2\nTop;800;400;1\n",
        "Name,Länge,Width,Qty\nT\xFCr,1200.5,560,2\nTop,800,400,1\n",
        "Pièce;Longueur;Largeur;Nombre\nTür;1200,5;560;2\nTop;800;400;1\n",
        "Bezeichnung;LÄNGE [mm];Breite [mm];Stück\nTür;1200,5;560;2\nTop;800;400;1\n",
        "Nombre;Largo;Ancho;Cantidad\nTür;1200,5;560;2\nTop;800;400;1\n",
        "Peça;Comprimento;Largura;Qtd.\nTür;1200,5;560;2\nTop;800;400;1\n"};
    for (const std::string& bytes : saved) BOOST_CHECK_EQUAL(parts_in(bytes), two_parts);
}

BOOST_AUTO_TEST_CASE(columns_can_be_named_by_hand) {
    const auto mapped = [](const char* columns) {
        return JobSettings{.stock = {"2440x1220"}, .columns = columns};
    };
    const std::string rows = "Tür,x,1200.5,560,2\nTop,y,800,400,1\n";
    check_mentions(list_refusal(rows), {"--columns"});
    BOOST_CHECK_EQUAL(parts_in(rows, mapped("name,-,length,width,quantity")), two_parts);
    BOOST_CHECK_EQUAL(parts_in("Osa,?,Pituus,Leveys,Kpl\n" + rows, mapped("name=A,length=3,width=D,qty=5")),
                      two_parts);
    BOOST_CHECK_EQUAL(parts_in("Name,?,Pituus,Leveys,Qty\n" + rows, mapped("length=pituus,Leveys=width")),
                      two_parts);
    check_mentions(list_refusal(rows, mapped("lenght=3")), {"\"length\"?"});
    check_mentions(list_refusal("Name,?,Length,Width,Kpl\n" + rows), {"Kpl", "--columns quantity=5"});
    check_mentions(list_refusal("Name,Length,Len,Qty\nA,1,2,3\n"), {"could both be the length"});
}

BOOST_AUTO_TEST_CASE(feet_and_inches_make_a_job_in_inches) {
    const Job job = list_reading("Name,Length,Width,Qty\nA,1' 11 5/8\",14¾\",2\n", {.stock = {"8x4 ft"}}).job;
    BOOST_CHECK_EQUAL(parts_in(job), "A 23.625x14.75 *2");
    BOOST_CHECK_EQUAL(spell(job.parts[0].length, job.notation), "1' 11 5/8\"");
    BOOST_CHECK_EQUAL(spell(job.parts[0].width, job.notation), "14 3/4");
    BOOST_CHECK_EQUAL(decimal(job.stock[0].width, Unit::in), "48");
    BOOST_CHECK_EQUAL(parts_in("Length (in),Width (in)\n10,1\n"), "P1 254x25.4 *1");
    check_mentions(list_refusal("Length,Width\n24\",12\n"), {"row 2", "--units"});
    check_mentions(list_refusal("Length (ft),Width\n2,12\n"), {"row 2", "--units"});
}

BOOST_AUTO_TEST_CASE(a_doubtful_number_stops_the_reading) {
    const std::string list = "Length;Width;Qty\n1,200;300;1\n";
    check_mentions(list_refusal(list), {"row 2", "column A (\"Length\")", "--decimal"});
    check_mentions(list_refusal("Length;Width;Qty\n1.200;300;1\n"), {"--decimal"});
    check_mentions(list_refusal("Length,Width,Qty\n1.200,300,1\n"), {"--decimal"});
    check_mentions(list_refusal(list + "1.5;1,5;1\n"), {"--decimal"});
    BOOST_CHECK_EQUAL(parts_in(list, {.stock = {"2440x1220"}, .decimal = "point"}), "P1 1200x300 *1");
    BOOST_CHECK_EQUAL(parts_in(list, {.stock = {"2440x1220"}, .decimal = "comma"}), "P1 1.2x300 *1");
    BOOST_CHECK_EQUAL(parts_in(list + "40.5;30;1\n"), "P1 1200x300 *1; P2 40.5x30 *1");
    BOOST_CHECK_EQUAL(parts_in("Length;Qty\n14.375;1,200\n", {.stock = {"96"}, .units = "in"}),
                      "P1 14.375 *1200");
}

BOOST_AUTO_TEST_CASE(a_fraction_that_became_a_date_stops_the_reading) {
    for (const std::string date :
         {"4-Mar", "03-Apr", "3/4/2031", "2031-03-04", "04.03.2031", "03/04", "04. Mrz"}) {
        const std::string list = "Length;Width\n10;" + date;
        check_mentions(list_refusal(list), {"row 2", "Width", "date", "--dates-as-fractions"});
        BOOST_CHECK_EQUAL(parts_in(list, {.stock = {"96x48"}, .units = "in", .dates_as_fractions = true}),
                          "P1 10x0.75 *1");
    }
    check_mentions(list_refusal("Length;Width\n10;12-May", {.stock = {"96x48"}, .dates_as_fractions = true}),
                   {"is a date"});
}

BOOST_AUTO_TEST_CASE(a_damaged_row_is_never_read_past) {
    const std::pair<const char*, const char*> faults[] = {{"B,600,5,300,2,", "6 cells"},
                                                          {"B,,300,2,", "length is missing"},
                                                          {"B,600,300,,", "quantity is missing"},
                                                          {"B,#REF!,300,2,", "not a length"},
                                                          {"B,600,-300,2,", "more than zero"},
                                                          {"B,600,300,2.5,", "whole number"},
                                                          {"B,600,300,-2,", "whole number"},
                                                          {"B,600,300,2-,", "whole number"},
                                                          {"B,600,300,2,maybe", "neither yes nor no"},
                                                          {"\"B,600,300,2,", "never closed"},
                                                          {"\"B,600,300,2,\nC,24\",300,1,", "swallow"},
                                                          {"B,113/4,300,2,", "more than one"},
                                                          {"Stock\nB,2440,1220,2,", "put a header under it"},
                                                          {"Total,600,300,2,", "no sum"}};
    for (const auto& [row, cause] : faults) {
        check_mentions(list_refusal(std::string{"Name,Length,Width,Qty,Rotate\nA,500,200,1,\n"} + row),
                       {"list.csv: row 3", cause});
    }
    check_mentions(list_refusal("Name,Length,Width,Qty\n"), {"no parts"});
    check_mentions(list_refusal("Length,Width\n1,1\n", {}), {"--stock"});
}

BOOST_AUTO_TEST_CASE(what_could_be_misread_stops_the_reading) {
    const std::pair<const char*, const char*> lists[] = {
        {"Name,Length,Width,Qty,Notes\nA,600,5,400,2\nB,500,400,2\n", "put quotes"},
        {"Name,Length,Qty,Total qty\nA,600,2,8\n", "could both be the quantity"},
        {"Name,Length,Kpl\nA,600,1\nB,500,2\n", "--columns quantity=3"},
        {"Name,Length,Need\nA,600,4.0\nB,500,20000 pcs\n", "--columns quantity=3"},
        {"Length,Unit\n6,yd\n", "the units are"},
        {"Length (in),Width (in)\n30,45720\n", "serial number"},
        {"Size\n18x600x400\n", "not the least side"},
        {"Cut,Qty,Stock length\n600,2,6000\n", "read as stock"},
        {"S,240,10\nP,48,7,1\n", "panels or bars"}};
    for (const auto& [list, cause] : lists) check_mentions(list_refusal(list), {cause});
    BOOST_CHECK_EQUAL(parts_in("No.,Length\n1,600\n2,500\n", on_bars), "P1 600 *1; P2 500 *1");
    BOOST_CHECK_EQUAL(
        parts_in("Name,Length,Width,Notes\nA,600,400\nB,500,,total 4 holes\n", {.stock = {"900x900", "900"}}),
        "A 600x400 *1; B 500 *1");
    BOOST_CHECK_EQUAL(parts_in("Size,Thickness\n30 x 2 x 3/4\n", {.stock = {"96x48"}, .units = "in"}),
                      "P1 30x2 *1");
}

BOOST_AUTO_TEST_CASE(bare_numbers_in_flags_suit_the_list) {
    const auto stock_length = [](const char* list, const char* stock) {
        return list_reading(list, {.stock = {stock}}).job.stock[0].length / ticks_per_mm;
    };
    BOOST_CHECK_EQUAL(stock_length("Length (cm)\n60\n", "244"), 2440);
    BOOST_CHECK_EQUAL(stock_length("Length (cm)\n60\n", "2440"), 2440);
    BOOST_CHECK_EQUAL(stock_length("Length (m)\n1.2\n", "6"), 6000);
    BOOST_CHECK_EQUAL(stock_length("Length (')\n3\n", "10"), 3048);
    BOOST_CHECK_EQUAL(stock_length("Length (”)\n30\n", "120"), 3048);
    const auto with_kerf = [](const char* stock, const char* kerf) {
        return list_refusal("Length (in)\n30\n", {.stock = {stock}, .saw = Value::object({{"kerf", kerf}})});
    };
    check_mentions(with_kerf("96", "3"), {"3mm or 3in"});
    check_mentions(with_kerf("2440", "0.125"), {"0.125mm or 0.125in"});
    BOOST_CHECK_EQUAL(with_kerf("96", "1/8") + with_kerf("2440", "3") + with_kerf("96", "3mm"),
                      "acceptedacceptedaccepted");
}

BOOST_AUTO_TEST_CASE(materials_are_told_apart_however_the_list_does_it) {
    const std::pair<const char*, const char*> lists[] = {
        {"Length,Material,Profile\n5,Steel,40x40\n6,ditto,20x20\n",
         "P1 5 *1 Steel 40x40; P2 6 *1 Steel 20x20"},
        {"Size,Length\n2x4,5\n2x6,6\n", "P1 5 *1 2x4; P2 6 *1 2x6"},
        {"Length,Material type,Color\n5,Veneer,#ff0000\n6,MDF,#00ff00\n", "P1 5 *1 Veneer; P2 6 *1 MDF"},
        {"18 mm MDF\nLength,Qty\n5,1\nWall units\n6,1\n6mm backs\n7,1\n",
         "P1 5 *1 18 mm MDF; P2 6 *1 18 mm MDF; P3 7 *1 6mm backs"},
        {"Name,Length\n600 mm base\nA,5\n400 mm base\nB,6\n", "A 5 *1; B 6 *1"}};
    for (const auto& [list, parts] : lists) BOOST_CHECK_EQUAL(parts_in(list, on_bars), parts);
    const Job job = list_reading("Length,Material\n5,Chêne\n", {.stock = {"6000,material=CHE\u0302NE"}}).job;
    BOOST_CHECK(suits(job.parts[0], job.stock[0]));
}

BOOST_AUTO_TEST_CASE(one_due_date_shows_how_the_others_are_written) {
    const auto last_due = [](const std::string& dates) {
        return list_reading("Length,Due\n" + dates + "5,02/04/2031\n", on_bars).job.parts.back().due;
    };
    BOOST_CHECK_EQUAL(last_due("5,14/03/2031\n"), "2031-04-02");
    BOOST_CHECK_EQUAL(last_due("5,03/14/2031\n"), "2031-02-04");
    check_mentions(refusal_of([&] { last_due(""); }), {"no certain date"});
}

BOOST_AUTO_TEST_CASE(cutlist_optimizers_length_is_upright) {
    const Job job = list_reading(
                        "Length,Width,Qty,Enabled,Grain direction,Top band,Left band,Bottom band,Right band\n"
                        "600,400,2,true,v,oak,ABS,,\n500,300,1,undefined,h\n")
                        .job;
    BOOST_CHECK_EQUAL(parts_in(job), "P1 600x400 *2 fixed; P2 300x500 *1 fixed");
    BOOST_CHECK(job.parts[0].banding == (std::array<std::string, 4>{"ABS", "", "oak", ""}));
}

BOOST_AUTO_TEST_CASE(maxcut_with_numbered_answers_and_in_other_languages) {
    const Reading reading = list_reading(
        "Type,Name,Length,Width,Quantity,Can Rotate (0=No / 1=Yes / 2=Same As Material),Include Edging "
        "Thickness,"
        "Long Expansion\nInputPanel,A,600,400,1,0,FALSE,0 mm\nInputPanel,B,600,400,1,2,TRUE,5 mm\n");
    BOOST_CHECK_EQUAL(parts_in(reading.job), "A 600x400 *1 fixed; B 600x400 *1");
    check_mentions(notes_in(reading), {"--no-rotate (row 3)", "--deduct-banding (row 3)", "size (row 3)"});
    BOOST_CHECK_EQUAL(parts_in("Sep=;\nLaji;Nimi;Pituus;Leveys;Kpl;Muuta;Kierto (maxcutsoftware.com);Levy\n"
                               "Input Panel;A;795 mm;300 mm;2;;0;MDF\n"),
                      "A 795x300 *2 MDF fixed");
}

BOOST_AUTO_TEST_CASE(bins_with_different_trims_keep_their_own) {
    const InputFile bins{"bins.csv", "WIDTH,HEIGHT,LEFT_TRIM,BOTTOM_TRIM\n100,50,2,1\n90,50,2,0\n"};
    const Job job = list_reading("WIDTH,HEIGHT,ORIENTED\n30,20,1\n", {.instance = {bins}}).job;
    BOOST_CHECK_EQUAL(trim_text(trim_of(job, job.stock[0]), true, {}), "left 2, top 1");
    BOOST_CHECK_EQUAL(trim_text(trim_of(job, job.stock[1]), true, {}), "left 2");
}

BOOST_AUTO_TEST_CASE(packingsolver_with_trims_defects_and_parameters) {
    const std::string items = "WIDTH,HEIGHT,ORIENTED\n30,20,1\n";
    InstanceFiles files{InputFile{"bins.csv", "WIDTH,HEIGHT,LEFT_TRIM,TOP_TRIM\n100,50,2,1\n100,50,2,1\n"},
                        InputFile{"defects.csv", "ID,BIN,X,Y,WIDTH,HEIGHT\n0,1,70,6,4,3\n"},
                        InputFile{"parameters.csv",
                                  "NAME,VALUE\nobjective,knapsack\nnumber_of_stages,2\ncut_type,exact\n"
                                  "first_stage_orientation,vertical\ncut_thickness,3\nmax1cut,40\nmin1cut,0\n"
                                  "minimum_waste_length,2\nmin2cut,7\n"}};
    const Reading reading = list_reading(items, {.instance = files});
    const Job& job = reading.job;
    BOOST_CHECK_EQUAL(parts_in(job), "P1 30x20 *1 fixed");
    BOOST_CHECK_EQUAL(trim_text(job.saw.trim, true, {}), "left 2, bottom 1");
    BOOST_CHECK(job.saw.kerf == 3 * ticks_per_mm && job.saw.exact);
    BOOST_CHECK(job.saw.family == Family::two_stage && job.saw.first_cut == FirstCut::width);
    BOOST_REQUIRE(job.stock.size() == 2 && job.stock[0].defects.empty() && job.stock[1].defects.size() == 1);
    const Box& defect = job.stock[1].defects[0];
    BOOST_CHECK(defect.x == 70 * ticks_per_mm && defect.length == 4 * ticks_per_mm &&
                job.stock[1].available == 1);
    check_mentions(notes_in(reading), {"matches \"objective=knapsack\", \"min2cut=7\";", "once each"});
    BOOST_TEST((reading.job.saw.max_strip == 40 * ticks_per_mm));
    BOOST_TEST(reading.job.saw.min_scrap == 2 * ticks_per_mm);

    files.defects = InputFile{"defects.csv", "BIN,X,Y,WIDTH,HEIGHT\n2,70,6,4,3\n"};
    check_mentions(list_refusal(items, {.instance = files}), {"defects.csv:2", "no bin"});
    files.bins.reset();
    check_mentions(notes_in(list_reading(items, {.stock = {"99x99"}, .instance = files})),
                   {"defects.csv is not read"});
}

BOOST_AUTO_TEST_CASE(opencutlist_gives_raw_sizes_bars_and_bands) {
    const Reading reading = list_reading(
        "N°;Désignation;Quantité;Longueur débit;Largeur débit;Épaisseur débit;Longueur;Largeur;Type de "
        "matière;Nom de la matière;Chant Longueur 1;Chant Largeur 2\n"
        "A;côté;2;720,5 mm;559 mm;18 mm;722 mm;560 mm;Panneau;MDF;ABS;ABS\n"
        "B;fond;1;700 mm;500 mm;8 mm;700 mm;500 mm;Panneau;MDF;;\n"
        "A;pied;4;700 mm;45 mm;45 mm;;;Barre;Pin;;\n"
        "B;traverse;2;900 mm;95 mm;45 mm;;;Barre;Pin;;\n"
        "A;chant;1;720 mm;22 mm;1 mm;;;Bande de chant;ABS;;\n"
        "A;vis;8;;;;;;Accessoire;Acier;;\n",
        {.stock = {"2440x1220", "4200"}});
    BOOST_CHECK_EQUAL(parts_in(reading.job),
                      "côté 720.5x559 *2 MDF 18 mm; fond 700x500 *1 MDF 8 mm; pied 700 *4 Pin 45x45; "
                      "traverse 900 *2 Pin 45x95");
    BOOST_CHECK(reading.job.parts[0].banding == (std::array<std::string, 4>{"ABS", "", "", "ABS"}));
    BOOST_CHECK_EQUAL(reading.job.stock.size(), 4);
    check_mentions(reading.format + notes_in(reading),
                   {"OpenCutList", "1 row of edge banding skipped (row 6)", "hardware"});
}

BOOST_AUTO_TEST_CASE(other_programs_exports) {
    const Reading optimizer = list_reading(
        "Length,Width,Qty,Material,Label,Enabled\n500,300,2,Ply,A,true\n400,300,1,Ply,B,false\n300,200,1,ply,"
        "A,TRUE\n");
    BOOST_CHECK_EQUAL(parts_in(optimizer.job), "A 500x300 *2 Ply; A (2) 300x200 *1 Ply");
    check_mentions(notes_in(optimizer), {"1 row skipped as disabled (row 3)"});

    const Job plus = list_reading(
                         "Part #,Description,Copies,Thickness(T),Width(W),Length(L),Material Type,Material "
                         "Name,Can Rotate,Banding,\n"
                         "C-1,rail,3,19mm,100.0mm, 721.5mm,DL,Ash,no,1W-2L,\n")
                         .job;
    BOOST_CHECK_EQUAL(parts_in(plus), "C-1 721.5x100 *3 Ash fixed");
    BOOST_CHECK(plus.parts[0].label == "rail" && !plus.parts[0].banding[2].empty() &&
                plus.parts[0].banding[3].empty());

    BOOST_CHECK_EQUAL(
        parts_in("Sep=,\n\"Type\",\"Name\",\"Length\",\"Width\",\"Quantity\",\"Notes\",\"Can Rotate (see the "
                 "manual)\",\"Material\"\n"
                 "\"Input Panel\",\"A\",\"795 mm\",\"300 mm\",\"2\",\"\",\"AllowIfNoGrain\",\"MDF\"\n"
                 "\"Input Panel\",\"B\",\"500 mm\",\"300 mm\",\"1\",\"\",\"NoRotation\",\"MDF\"\n"),
        "A 795x300 *2 MDF; B 500x300 *1 MDF fixed");
}

BOOST_AUTO_TEST_CASE(opticutter_in_each_of_its_forms) {
    const Job bars = list_reading(
                         "N,Gate\nM,Steel\nK,1.5\nLT,2\nRT,5\nMR,100\n@,Length,Quantity\nS,5500,4,,12.5\nS,"
                         "6000,\nP,1200,7,1\nP,800,2,2\n",
                         {})
                         .job;
    BOOST_CHECK_EQUAL(parts_in(bars), "1 1200 *7; 2 800 *2");
    BOOST_CHECK(bars.name == "Gate" && bars.material == "Steel" && bars.stock[0].available == 4 &&
                bars.stock[0].cost == 12.5 && !bars.stock[1].available);
    BOOST_CHECK(bars.saw.kerf == 3 * ticks_per_mm / 2 &&
                trim_text(bars.saw.trim, false, {}) == "left 2, right 5" &&
                bars.saw.min_offcut_length == 100 * ticks_per_mm);
    BOOST_CHECK_EQUAL(parts_in("S,2000,1000,\nP,950,400,6,A\n", {}), "A 950x400 *6");
    BOOST_CHECK_EQUAL(parts_in("Our gate\nS,2000.0,1000.0,\nP,950.0,400.0,6.0,A\n", {}), "A 950x400 *6");
    BOOST_CHECK_EQUAL(parts_in("S,2000,1000,3\nP,950,400,6,A,y\nP,500,400,1,B,n\n", {}),
                      "A 950x400 *6; B 500x400 *1 fixed");
    BOOST_CHECK_EQUAL(parts_in("S;2000;1000;;h;Oak;30\nP;950;400;6;v;A;Oak\nP;500;400;1;;B;Oak\n", {}),
                      "A 400x950 *6 Oak fixed; B 500x400 *1 Oak");
    BOOST_CHECK_EQUAL(parts_in("S,240,10\n@,Length,Quantity,Label\nP,48,7,1\n", {}), "1 48 *7");
    BOOST_CHECK_EQUAL(parts_in("@,Length,Width,Quantity\nS,6000,150,\nP,1200,100,7\n", {}), "P1 1200x100 *7");
    BOOST_CHECK_EQUAL(parts_in("S,2000,1000,\n@,Length,Width,Quantity,Label,Can turn\nP,950,400,6,H,\n", {}),
                      "H 950x400 *6 fixed");
}

BOOST_AUTO_TEST_CASE(one_material_may_be_spelled_in_several_ways) {
    BOOST_CHECK_EQUAL(parts_in("Length,Material\n1,Chêne\n2,CHE\u0302NE.\n3,Chêne+\n4,Дуб\n5,Бук\n", on_bars),
                      "P1 1 *1 Chêne; P2 2 *1 Chêne; P3 3 *1 Chêne+; P4 4 *1 Дуб; P5 5 *1 Бук");
}

BOOST_AUTO_TEST_CASE(research_formats) {
    BOOST_CHECK_EQUAL(parts_in("2\r\n100\r\n40\t3\r\n25 1\r\n", {}), "P1 40 *3; P2 25 *1");
    BOOST_CHECK_EQUAL(parts_in("3\n100\n40\n25\n40\n", {}), "P1 40 *2; P2 25 *1");
    check_mentions(list_refusal("4\n100\n40\n25\n", {}), {"promises 4", "--columns length"});
    const Job sheets =
        list_reading("ID,WIDTH,HEIGHT,COPIES,ORIENTED\n0,30,20,5,1\n",
                     {.stock_files = {{"a_bins.csv", "ID,WIDTH,HEIGHT,COST,COPIES\n0,100,50,0.7e+1,3\n"}}})
            .job;
    BOOST_CHECK_EQUAL(parts_in(sheets), "0 30x20 *5 fixed");
    BOOST_CHECK(sheets.stock[0].length == 100 * ticks_per_mm && sheets.stock[0].cost == 7 &&
                sheets.stock[0].available == 3);
    BOOST_CHECK_EQUAL(parts_in("ID,X,COPIES\n0,30,5\n", on_bars), "0 30 *5");
}

BOOST_AUTO_TEST_CASE(a_list_may_hold_its_own_stock) {
    for (const char* list :
         {"Type,Length,Width,Qty,Price\nstock,2000,1000,3,€ 40\npart,500,300,2,\n",
          "Qty,Length,Width\n2,500,300\nSheet length,Sheet width,Qty,Price\n2000,1000,3,40\n",
          "Stock\nLength,Width,Qty,Price\n2000,1000,3,40\n\nParts\nQty,Length,Width\n2,500,300\n"}) {
        const Job job = list_reading(list, {}).job;
        BOOST_CHECK_EQUAL(parts_in(job), "P1 500x300 *2");
        BOOST_CHECK(job.stock.size() == 1 && job.stock[0].available == 3 && job.stock[0].cost == 40);
    }
}

BOOST_AUTO_TEST_CASE(stock_from_flags_finds_its_materials) {
    const std::string list = "Length,Width,Material\n500,300,Oak\n500,300,MDF\n";
    const Job job =
        list_reading(list, {.stock = {"2440x1220", "280 x 207 cm,price=42,5,count=3,material=oak"}}).job;
    BOOST_REQUIRE_EQUAL(job.stock.size(), 2);
    BOOST_CHECK(job.stock[0].material == "MDF" && job.stock[1].material == "Oak" &&
                job.stock[1].cost == 42.5 && job.stock[1].available == 3);
    check_mentions(list_refusal(list, {.stock = {"2440x1220,count=3"}}), {"limited to 3", "material"});
    check_mentions(list_refusal(list, {.stock = {"2440x1220,material=Oak"}}), {"list.csv:3", "\"MDF\""});
    check_mentions(list_refusal(list, {.stock = {"2440x1220,prize=3"}}), {"--stock", "\"price\"?"});
    check_mentions(list_refusal(list, {.stock = {"2440x1220,45"}}), {"--stock", "price="});
}

BOOST_AUTO_TEST_CASE(offcuts_carry_over_between_units_and_thicknesses) {
    Job first =
        list_reading("Length,Width,Thickness,Material\n500,300,18,Oak\n500,300,12,Oak\n500,300,3,MDF\n").job;
    for (Stock& stock : first.stock) {
        stock.offcut = true;
        stock.cost = 0;
    }
    const InputFile offcuts{"offcuts.json", to_json(stock_document(first, first.stock))};
    const Reading next = read_cut_list(
        {"next.toml",
         "units = 'in'\nstock = [{material = 'Oak', length = 96, width = 48}]\n"
         "parts = [{material = 'Oak', length = 9, width = 9, thickness = '18 mm', quantity = 1}]"},
        {.stock_files = {offcuts}});
    BOOST_REQUIRE_EQUAL(next.job.stock.size(), 2);
    const Stock& offcut = next.job.stock[1];
    BOOST_CHECK(suits(next.job.parts[0], offcut) && offcut.cost == 0 && offcut.available == 1);
    BOOST_CHECK(offcut.length == 2440 * ticks_per_mm && offcut.thickness == 18 * ticks_per_mm);
    check_mentions(notes_in(next), {"2 offcuts of other materials"});
}

BOOST_AUTO_TEST_CASE(the_kitchen_list_has_the_kitchen_jobs_parts) {
    const std::string list = read_file(CUTBRIDGE_SOURCE_DIR "/docs/examples/kitchen.csv");
    const Job job = example_job("kitchen");
    const Job banded =
        list_reading(list,
                     {.stock = {"2800x2070"},
                      .fields = Value::object(
                          {{"deduct_banding", true},
                           {"bands", Value::array({Value::object({{"id", "oak edge"}, {"thickness", 2}})})}}),
                      .band_thickness = "1"})
            .job;
    BOOST_CHECK_EQUAL(to_json(to_value(banded).at("parts")), to_json(to_value(job).at("parts")));
    check_mentions(parts_in(job), {"wall side 719x319 *6", "door 712x592 *3 oak veneer fixed"});
}

BOOST_AUTO_TEST_SUITE_END()
