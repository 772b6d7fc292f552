#include "job/cut_lists/headings.hpp"

#include <algorithm>
#include <unordered_map>

#include "job/limits.hpp"
#include "job/text.hpp"

namespace cutbridge {
namespace {

struct Synonyms {
    ColumnRole role;
    ColumnRank rank;
    std::string_view words;
};

constexpr Synonyms heading_words[] = {
    {ColumnRole::length, ColumnRank::plain,
     "length len lgth l longueur long lange laenge largo longitud comprimento comp compr"},
    {ColumnRole::width, ColumnRank::plain,
     "width w wid wide breadth largeur larg breite b ancho anchura largura"},
    {ColumnRole::thickness, ColumnRank::plain,
     "thickness thick thk t epaisseur ep epais dicke starke staerke materialstarke espesor grosor grueso "
     "espessura esp materialthickness"},
    {ColumnRole::height, ColumnRank::plain, "height h hauteur hohe hoehe alto altura"},
    {ColumnRole::depth, ColumnRank::plain, "depth profondeur tiefe profundidad fondo profundidade"},
    {ColumnRole::size, ColumnRank::plain,
     "size dimensions dimension taille abmessung abmessungen masse medidas medida dimensiones dimensoes "
     "tamano"},
    {ColumnRole::quantity, ColumnRank::plain,
     "quantity qty qnty quant copies count demand pcs nooff numberoff noreq noofpieces numberofpieces "
     "numberofparts qtyrequired quantityrequired qtyneeded required needed totalqty totalquantity quantite "
     "qte nb nbre anzahl anz menge stuckzahl stueckzahl stk cantidad cant quantidade qtd qtde"},
    {ColumnRole::quantity, ColumnRank::weak, "amount q available qtyavailable instock onhand"},
    {ColumnRole::unit_or_quantity, ColumnRank::plain, "units unites einheiten unidades"},
    {ColumnRole::max_quantity, ColumnRank::plain, "maxquantity maxqty maximumquantity"},
    {ColumnRole::name_or_quantity, ColumnRank::plain,
     "nombre pieces piece stuck stueck piezas pieza pecas peca parts"},
    {ColumnRole::name, ColumnRank::plain,
     "name names label partname partlabel itemname piecename designation nom libelle bezeichnung teilename "
     "benennung designacion etiqueta nome designacao rotulo"},
    {ColumnRole::name, ColumnRank::weak,
     "part item component panel description desc partdescription teil bauteil beschreibung descripcion "
     "descricao"},
    {ColumnRole::id, ColumnRank::plain,
     "id partid partno partnumber itemid itemno ref reference code repere referencia codigo teilenummer"},
    {ColumnRole::material, ColumnRank::plain,
     "material materialname mat materiau matiere nomdelamatiere werkstoff materialbezeichnung "
     "nombredelmaterial nomedomaterial"},
    {ColumnRole::material, ColumnRank::weak,
     "materials materiel species wood essence holzart madera madeira"},
    {ColumnRole::variant, ColumnRank::plain,
     "profile profil perfil section crosssection querschnitt seccion seccao secao diameter diametre "
     "durchmesser diametro gauge colour color couleur coloris farbe cor decor dekor"},
    {ColumnRole::material_type, ColumnRank::plain, "materialtype typedematiere materialtyp tipodematerial"},
    {ColumnRole::type, ColumnRank::plain, "type kind rowtype typ art tipo"},
    {ColumnRole::rotate, ColumnRank::plain,
     "rotate canrotate rotation allowrotation rotatable mayrotate canturn turn pivoter drehbar drehen rotar "
     "girar rotacion rotacao"},
    {ColumnRole::fixed, ColumnRank::plain, "oriented fixed norotate norotation lockrotation"},
    {ColumnRole::grain, ColumnRank::plain,
     "grain graindirection fil sensdufil maserung faserrichtung maserrichtung veta veio"},
    {ColumnRole::enabled, ColumnRank::plain,
     "enabled active include includeinoptimization actif aktiv activo ativo"},
    {ColumnRole::unit, ColumnRank::plain, "unit unite einheit unidad unidade"},
    {ColumnRole::due, ColumnRank::plain, "due duedate echeance termin liefertermin fechadeentrega prazo"},
    {ColumnRole::cost, ColumnRank::plain,
     "cost price unitprice unitcost prix cout preis kosten precio coste costo preco custo"},
    {ColumnRole::offcut, ColumnRank::plain, "offcut remnant chute reststuck retal sobra"},
    {ColumnRole::banding, ColumnRank::plain,
     "banding edgebanding edging edgeband edges chants chant kanten kante cantos bordas"},
    {ColumnRole::top, ColumnRank::plain, "topband topedge edgetop"},
    {ColumnRole::bottom, ColumnRank::plain, "bottomband bottomedge edgebottom"},
    {ColumnRole::left, ColumnRank::plain, "leftband leftedge edgeleft"},
    {ColumnRole::right, ColumnRank::plain, "rightband rightedge edgeright"},
};

std::vector<std::string> heading_tokens(std::string_view text) {
    std::vector<std::string> tokens = split_at(folded(text), ' ');
    std::erase(tokens, "");
    return tokens;
}

std::string run_together(const std::vector<std::string>& tokens) {
    std::string word;
    for (const std::string& token : tokens) word += token;
    return word;
}

/// Takes the first word off a list of them.
std::string_view next_word(std::string_view& words) {
    const std::string_view word = words.substr(0, words.find(' '));
    words.remove_prefix(std::min(words.size(), word.size() + 1));
    return word;
}

const Synonyms* synonyms_of(std::string_view word) {
    static const auto index = [] {
        std::unordered_map<std::string_view, const Synonyms*> entries;
        for (const Synonyms& entry : heading_words) {
            for (std::string_view words = entry.words; !words.empty();)
                entries.emplace(next_word(words), &entry);
        }
        return entries;
    }();
    const auto found = index.find(word);
    return found == index.end() ? nullptr : found->second;
}

/// Takes one of `words` off either end of `word`.
bool strip_affix(std::string& word, std::string_view words) {
    while (!words.empty()) {
        const std::string_view affix = next_word(words);
        if (word.size() <= affix.size() || (!word.starts_with(affix) && !word.ends_with(affix))) continue;
        word.erase(word.starts_with(affix) ? 0 : word.size() - affix.size(), affix.size());
        return true;
    }
    return false;
}

/// "Edge Length 1", "Kantenband Breite 2", "Ancho del borde 1", "W2".
std::optional<ColumnRole> edge_role(std::string word) {
    if (!word.ends_with('1') && !word.ends_with('2')) return std::nullopt;
    const bool second = word.back() == '2';
    word.pop_back();
    if (word.size() > 1 && !strip_affix(word,
                                        "edgebanding edgeband edging edge banding band chant kantenband "
                                        "kante delborde deborde daborda canto borda")) {
        return std::nullopt;
    }
    const Synonyms* side = synonyms_of(word);
    if (side && side->role == ColumnRole::length) return second ? ColumnRole::length2 : ColumnRole::length1;
    if (side && side->role == ColumnRole::width) return second ? ColumnRole::width2 : ColumnRole::width1;
    return std::nullopt;
}

ListHeading heading_of_word(const std::string& word) {
    if (word.empty() || is_digit(word[0])) return {};
    if (const Synonyms* known = synonyms_of(word)) return {known->role, known->rank};
    if (const auto edge = edge_role(word)) return {edge};
    constexpr std::pair<ColumnRank, std::string_view> qualifiers[] = {
        {ColumnRank::raw,
         "raw rough cutting cut debit decoupe brute brut roh zuschnitts zuschnitt cruda crudo bruto bruta "
         "decorte corte"},
        {ColumnRank::weak, "finished finish final net capable finie fini fertig acabado"},
        {ColumnRank::plain, "part piece panel item bar board teile teil"},
        {ColumnRank::stock, "stock sheet"}};
    for (const auto& [rank, words] : qualifiers) {
        std::string stem = word;
        const Synonyms* known = strip_affix(stem, words) && stem.size() > 1 ? synonyms_of(stem) : nullptr;
        if (!known) continue;
        const bool is_size = (known->role >= ColumnRole::length && known->role <= ColumnRole::size) ||
                             known->role == ColumnRole::height;
        if (is_size ||
            ((rank == ColumnRank::plain || rank == ColumnRank::stock) && known->role == ColumnRole::quantity))
            return {known->role, rank};
    }
    return {};
}

/// "Length in mm", "length_mm", "LengthMm".
std::optional<Unit> take_unit(std::vector<std::string>& tokens) {
    if (tokens.size() > 1) {
        const auto unit = unit_named(tokens.back());
        if (!unit) return std::nullopt;
        tokens.pop_back();
        if (tokens.size() > 1 && is_listed(tokens.back(), "in en em")) tokens.pop_back();
        return unit;
    }
    for (const std::string_view name : {"mm", "cm", "inches", "inch", "in", "ft"}) {
        if (tokens.empty() || tokens[0].size() < name.size() + 4 || !tokens[0].ends_with(name)) continue;
        tokens[0].resize(tokens[0].size() - name.size());
        return unit_named(name);
    }
    return std::nullopt;
}

/// The unit in a heading's brackets, or its mark anywhere in the heading.
std::optional<Unit> unit_beside(std::string_view heading, std::string_view aside) {
    const std::vector<std::string> tokens = heading_tokens(aside);
    for (const std::string& token : tokens) {
        // Not the preposition of "(in mm)" or "(in grain direction)".
        if (token == "in" && &token != &tokens.back()) continue;
        if (const auto unit = unit_named(token)) return unit;
    }
    const auto has = [&](std::string_view mark) { return heading.find(mark) != std::string_view::npos; };
    if (std::ranges::count(heading, '"') == 1 || has("″") || has("''") || (has("”") && !has("“")))
        return Unit::in;
    if (has("(')") || has("[']") || has("(’)") || has("′") || heading.ends_with(" '")) return Unit::ft;
    return std::nullopt;
}

}  // namespace

std::string folded(std::string_view text) {
    // U+00C0 to U+00FF.
    constexpr std::string_view latin = "aaaaaaaceeeeiiiidnooooo ouuuuy saaaaaaaceeeeiiiidnooooo ouuuuy y";
    std::string plain;
    while (!text.empty()) {
        const std::size_t size = std::max<std::size_t>(character_bytes(text), 1);
        const auto byte = [&](std::size_t at) { return static_cast<unsigned char>(text[at]); };
        char c = text[0];
        if (size == 2 && byte(0) == 0xC3) c = latin[byte(1) - 0x80];
        // The full-width forms of East Asian keyboards.
        if (size == 3 && byte(0) == 0xEF && (byte(1) == 0xBC || byte(1) == 0xBD)) {
            c = static_cast<char>((byte(1) - 0xBC) * 64 + byte(2) - 0x80 + ' ');
        }
        const bool accent = size == 2 && byte(0) == 0xCC;
        if (is_letter(c) || is_digit(c)) {
            plain.append(text.starts_with("ß") ? 2 : 1, c);
        } else if (!accent && !plain.empty() && plain.back() != ' ') {
            plain += ' ';
        }
        text.remove_prefix(size);
    }
    return lower_case(trimmed(plain));
}

std::string word_of(std::string_view text) {
    std::string word = text.size() < 80 ? folded(text) : "";
    std::erase(word, ' ');
    return word;
}

bool is_listed(std::string_view word, std::string_view words) {
    if (word.empty()) return false;
    for (std::size_t at = words.find(word); at != std::string_view::npos; at = words.find(word, at + 1)) {
        const std::size_t end = at + word.size();
        if ((at == 0 || words[at - 1] == ' ') && (end == words.size() || words[end] == ' ')) return true;
    }
    return false;
}

std::string material_key(std::string_view name) {
    std::string key;
    if (name.ends_with('.')) name.remove_suffix(1);
    while (!name.empty()) {
        const std::string_view character = name.substr(0, std::max<std::size_t>(character_bytes(name), 1));
        const std::string letter = folded(character);
        const bool is_accent = character.starts_with('\xCC');
        if (!is_accent) key += letter.empty() ? character : letter;
        name.remove_prefix(character.size());
    }
    return key;
}

bool names_a_material(std::string_view text) {
    constexpr std::string_view materials =
        "mdf hdf mfc osb ply plywood chipboard particleboard hardboard melamine acrylic glass steel "
        "aluminium "
        "aluminum oak birch pine walnut maple beech contreplaque agglomere chene hetre acier sperrholz "
        "multiplex spanplatte eiche buche birke fichte stahl contrachapado aglomerado melamina roble pino "
        "acero compensado carvalho pinho";
    if (text.size() > limit::id_bytes) return false;
    const std::vector<std::string> tokens = heading_tokens(replace_all(lower_case(text), " mm", "mm"));
    const auto is_thickness = [](const std::string& token) {
        // Up to 49 mm: "600 mm base unit" is a cabinet.
        return is_digit(token[0]) && token.ends_with("mm") &&
               (token.size() == 3 || (token.size() == 4 && token[0] < '5'));
    };
    const bool has_words =
        std::ranges::any_of(tokens, [](const std::string& token) { return is_letter(token[0]); });
    return std::ranges::any_of(tokens, [&](const std::string& token) {
        return is_listed(token, materials) || (has_words && is_thickness(token));
    });
}

bool is_ditto(std::string_view text) {
    return text == "\"" || text == "''" || text == "〃" || text == "”" ||
           is_among(text, "ditto dito idem dto");
}

bool is_foreign_unit(std::string_view word) {
    return is_listed(word, "dm km yd yds yard yards um thou mil");
}

std::optional<Unit> unit_announced(std::string_view title) {
    const std::string_view text = clipped(title, limit::text_bytes);
    const std::vector<std::string> tokens = heading_tokens(replace_all(text, "(", " in "));
    for (std::size_t at = 1; at < tokens.size(); ++at) {
        // Words of one or two letters mean much else, as in "Kitchen (in oak)".
        const bool is_sure =
            tokens[at].size() > 2 || is_listed(tokens[at], "mm cm") || at + 1 == tokens.size();
        if (!is_sure || !is_listed(tokens[at - 1], "in en em unit units unite einheit unidad unidade"))
            continue;
        if (const auto unit = unit_named(tokens[at])) return unit;
    }
    return std::nullopt;
}

ListHeading heading_of(std::string_view text) {
    if (text.size() > 200) return {};
    const std::string whole = replace_all(replace_all(text, "（", "("), "#", " no ");
    const std::size_t bracket = std::min(whole.size(), whole.find_first_of("(["));
    const std::string aside = whole.substr(bracket);
    std::optional<Unit> unit = unit_beside(whole, aside);
    for (const std::string& words : {whole, whole.substr(0, bracket)}) {
        std::vector<std::string> tokens = heading_tokens(words);
        ListHeading heading = heading_of_word(run_together(tokens));
        heading.unit = unit;
        if (const auto trailing = heading.role ? std::nullopt : take_unit(tokens)) {
            heading = heading_of_word(run_together(tokens));
            heading.unit = unit = unit ? unit : trailing;
        }
        // A price for each metre or square metre is not the price of one.
        if (heading.role == ColumnRole::cost &&
            (heading.unit || aside.find('/') != std::string::npos || aside.find("per") != std::string::npos))
            break;
        if (heading.role) return heading;
        if (aside.empty()) break;
    }
    return {.unit = unit};
}

std::size_t heading_count(const ListRow& row) {
    const auto is_number = [](const ListCell& cell) {
        return !cell.text.empty() && cell.text.find_first_not_of("0123456789.,/ ") == std::string::npos &&
               is_digit(cell.text[0]);
    };
    if (std::ranges::any_of(row.cells, is_number)) return 0;
    std::size_t known = 0;
    bool has_size = false;
    for (const ListCell& cell : std::span{row.cells}.first(std::min(row.cells.size(), limit::list_columns))) {
        const auto role = cell.text.empty() ? std::nullopt : heading_of(cell.text).role;
        known += role ? 1 : 0;
        has_size = has_size || role == ColumnRole::length || role == ColumnRole::width ||
                   role == ColumnRole::height || role == ColumnRole::size || role == ColumnRole::quantity;
    }
    return has_size ? known : 0;
}

std::optional<bool> yes_or_no(std::string_view text) {
    const std::string word = word_of(text);
    if (text == "✓" || text == "✔" || text == "1.0" ||
        is_listed(word, "yes y true 1 x on oui vrai ja j wahr si sim verdadero verdadeiro allowrotation")) {
        return true;
    }
    if (text == "-" || text == "0.0" ||
        is_listed(word, "no n false 0 off none non faux aucun nein falsch keine ohne nao falso norotation")) {
        return false;
    }
    return std::nullopt;
}

bool depends_on_material(std::string_view text) {
    return is_among(text, "2 allowifnograin sameasmaterial");
}

std::optional<RowType> row_type(std::string_view text) {
    constexpr std::pair<RowType, std::string_view> types[] = {
        {RowType::part,
         "part parts panel panels piece pieces cutlist inputpanel sheetgoods sheetgood sg dl rl solidwood "
         "undefined panneau boismassif nondefini teil teile platte massivholz unbestimmt pieza piezas "
         "tablero maderamaciza indefinido peca pecas chapa painel madeiramacica "
         "madeiraserrada unbekannt roughlumber dimensionedlumber"},
        {RowType::bar, "dimensional dimensionalmlc barre stangenware liston barra"},
        {RowType::stock,
         "stock stocks stocksheet stocksheets stockpanels stockbars inventory lager bestand existencias "
         "estoque stocklist stocksizes sheetstock availablestock availablesheets"},
        {RowType::offcut,
         "offcut offcuts remnant remnants chute chutes reststuck reste retal retales sobra sobras"},
        {RowType::group, "group inputgroup"},
        {RowType::banding,
         "edgebanding edging edgeband banding inputedging bandedechant chant kantenband canto fitadeborda"},
        {RowType::veneer, "veneer feuilledeplacage placage furnier chapademadera laminado"},
        {RowType::hardware,
         "hardware inputhardware inputlabour labour labor otheritems accessoire quincaillerie zubehor "
         "beschlag "
         "accesorio herraje acessorio ferragem"}};
    const std::string word = word_of(text);
    for (const auto& [type, words] : types) {
        if (is_listed(word, words)) return type;
    }
    return std::nullopt;
}

}  // namespace cutbridge
