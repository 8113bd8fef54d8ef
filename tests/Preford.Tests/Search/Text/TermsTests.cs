using Preford.Search.Text;
using Preford.Tests.Support;

namespace Preford.Tests.Search.Text;

public sealed class TermsTests
{
    public static TheoryData<string> Languages => [.. Language.All.Select(language => language.Name)];

    [Theory]
    [InlineData("İzmir IZMIR ızmır", "izmir izmir izmir")]
    [InlineData("fenêtre fene\u0302tre FENÊTRE", "fenetre fenetre fenetre")]
    [InlineData("Straße Łódź Ærø ﬁn Ｗｉｄｅ", "strasse lodz aero fin wide")]
    [InlineData("ΟΔΟΣ οδός Ёлка за́мок", "οδοσ οδοσ елка замок")]
    [InlineData("किताब कुतुब น้ำ", "किताब कुतुब น้\u0E4D\u0E32")]
    [InlineData("hy\u00ADphen os.path pg_dump", "hyphen os path pg dump")]
    [InlineData("C++ C# c++11 count++ a#b", "c++ c# c++ 11 count a b")]
    [InlineData("用SQL数据库。猫", "用 sql 数据 据库 猫")]
    [InlineData("ｶﾞｲﾄﾞ か\u3099き", "ガイ イド がき")]
    [InlineData("\u1112\u1161\u11AB\u1100\u116E\u11A8어", "한국 국어")]
    public void Exact_words_are_normalised_and_folded(string text, string terms) =>
        Assert.Equal(terms, string.Join(' ', Terms.Exact(text)));

    [Theory]
    [InlineData("en", "The user's connections are pooled", "user connect pool")]
    [InlineData("en", "parseHeader XMLParser IDs mRNA", "pars header parsehead xml parser xmlparser id rna mrna")]
    [InlineData("en", "C++ and C", "c++ c c")]
    [InlineData("de", "Die Häuser und das Haus", "haus haus")]
    [InlineData("fr-CA", "l’arbre et les arbres", "arbr arbr")]
    [InlineData("none", "The user's pools", "the user s pools")]
    [InlineData("zh", "数据库", "数据 据库 数 据 库")]
    public void Stems_follow_the_language(string language, string text, string terms) =>
        Assert.Equal(terms, string.Join(' ', Terms.Stems(text, Language.Named(language))));

    [Theory]
    [InlineData("en", "résumés", "resume")]
    [InlineData("ru", "ёлки", "елка")]
    [InlineData("pt", "informações", "informacoes")]
    [InlineData("tr", "ağaçları", "agaclari")]
    [InlineData("fr", "l’école", "ecole")]
    public void A_word_shares_a_stem_with_its_spelling_without_accents(string language, string word, string plain) =>
        Assert.NotEmpty(Terms.Stems(word, Language.Named(language)).Intersect(Terms.Stems(plain, Language.Named(language))));

    [Theory]
    [MemberData(nameof(Languages))]
    public void No_text_gives_an_empty_term_or_one_with_a_space(string language) => Seeded.Check(
        random =>
        {
            string text = string.Concat(Seeded.Many(
                60, _ => random.Pick(" ", "'", "a", "B", "+", "\uFDFA", "\u3164", "\uD800", $"{(char)random.Next(0x10000)}")));

            Assert.All(
                Terms.Exact(text).Concat(Terms.Stems(text, Language.Named(language))), term => Assert.Matches(@"^[^ ]+$", term));
        },
        cases: 30);

    [Fact]
    public void A_long_text_has_the_stems_of_its_words()
    {
        string[] words = Seeded.Many(5_000, number => $"{(number % 3 == 0 ? "the" : "walking")} w{number}");
        var english = Language.Named("english");

        Assert.Equal(words.SelectMany(word => Terms.Stems(word, english)), Terms.Stems(string.Join(' ', words), english));
    }

    [Fact]
    public void An_unknown_language_is_refused_with_the_known_ones() =>
        Expect.Refusal(() => Language.Named("klingon"), "\"klingon\"", "german", "none");
}
