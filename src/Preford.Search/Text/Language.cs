using System.Globalization;
using Lucene.Net.Analysis;
using Lucene.Net.Util;
using Preford.Formats.Text;
using Analyzers = Lucene.Net.Analysis;

namespace Preford.Search.Text;

/// <summary>A language's stemmer and stop words, as Lucene.NET's analyser for it has them.</summary>
internal sealed class Language(string name, string code, Func<Analyzer?> newAnalyzer)
{
    public const string DefaultName = "english";

    private const LuceneVersion Version = LuceneVersion.LUCENE_48;

    private readonly string _code = code;
    private readonly Lazy<Analyzer?> _analyzer = new(() => Tried(newAnalyzer(), name));

    /// <summary>Neither stems nor drops a word.</summary>
    public static Language None { get; } = new("none", "none", () => null);

    /// <summary>Chinese, Japanese and Korean are split in any language. Their names stand for the English among them.</summary>
    public static IReadOnlyList<Language> All { get; } =
    [
        new("arabic", "ar", () => new Analyzers.Ar.ArabicAnalyzer(Version)),
        new("armenian", "hy", () => new Analyzers.Hy.ArmenianAnalyzer(Version)),
        new("basque", "eu", () => new Analyzers.Eu.BasqueAnalyzer(Version)),
        new("bulgarian", "bg", () => new Analyzers.Bg.BulgarianAnalyzer(Version)),
        new("catalan", "ca", () => new Analyzers.Ca.CatalanAnalyzer(Version)),
        new("chinese", "zh", () => new Analyzers.En.EnglishAnalyzer(Version)),
        new("czech", "cs", () => new Analyzers.Cz.CzechAnalyzer(Version)),
        new("danish", "da", () => new Analyzers.Da.DanishAnalyzer(Version)),
        new("dutch", "nl", () => new Analyzers.Nl.DutchAnalyzer(Version)),
        new("english", "en", () => new Analyzers.En.EnglishAnalyzer(Version)),
        new("finnish", "fi", () => new Analyzers.Fi.FinnishAnalyzer(Version)),
        new("french", "fr", () => new Analyzers.Fr.FrenchAnalyzer(Version)),
        new("galician", "gl", () => new Analyzers.Gl.GalicianAnalyzer(Version)),
        new("german", "de", () => new Analyzers.De.GermanAnalyzer(Version)),
        new("greek", "el", () => new Analyzers.El.GreekAnalyzer(Version)),
        new("hindi", "hi", () => new Analyzers.Hi.HindiAnalyzer(Version)),
        new("hungarian", "hu", () => new Analyzers.Hu.HungarianAnalyzer(Version)),
        new("indonesian", "id", () => new Analyzers.Id.IndonesianAnalyzer(Version)),
        new("irish", "ga", () => new Analyzers.Ga.IrishAnalyzer(Version)),
        new("italian", "it", () => new Analyzers.It.ItalianAnalyzer(Version)),
        new("japanese", "ja", () => new Analyzers.En.EnglishAnalyzer(Version)),
        new("korean", "ko", () => new Analyzers.En.EnglishAnalyzer(Version)),
        new("latvian", "lv", () => new Analyzers.Lv.LatvianAnalyzer(Version)),
        new("norwegian", "no", () => new Analyzers.No.NorwegianAnalyzer(Version)),
        new("persian", "fa", () => new Analyzers.Fa.PersianAnalyzer(Version)),
        new("portuguese", "pt", () => new Analyzers.Pt.PortugueseAnalyzer(Version)),
        new("romanian", "ro", () => new Analyzers.Ro.RomanianAnalyzer(Version)),
        new("russian", "ru", () => new Analyzers.Ru.RussianAnalyzer(Version)),
        new("sorani", "ckb", () => new Analyzers.Ckb.SoraniAnalyzer(Version)),
        new("spanish", "es", () => new Analyzers.Es.SpanishAnalyzer(Version)),
        new("swedish", "sv", () => new Analyzers.Sv.SwedishAnalyzer(Version)),
        new("turkish", "tr", () => new Analyzers.Tr.TurkishAnalyzer(Version)),
        None,
    ];

    /// <summary>The name that an index records.</summary>
    public string Name => name;

    /// <summary>It is safe to share between threads.</summary>
    public Analyzer? Analyzer => _analyzer.Value;

    /// <param name="text">A name in English, or a code such as <c>de</c> or <c>pt-BR</c>.</param>
    public static Language Named(string text) => All.FirstOrDefault(language =>
        text.Equals(language.Name, StringComparison.OrdinalIgnoreCase)
        || text.Split('-', '_')[0].Equals(language._code, StringComparison.OrdinalIgnoreCase))
        ?? throw new InvalidInputException(
            $"The language is {Excerpt.Quoted(text)}. Give one of {string.Join(", ", All.Select(language => language.Name))}.");

    private static Analyzer? Tried(Analyzer? analyzer, string name)
    {
        try
        {
            _ = analyzer is null ? [] : Terms.Of(analyzer, name);
            return analyzer;
        }
        catch (TypeInitializationException failure) when (failure.InnerException is CultureNotFoundException)
        {
            throw new PlatformNotSupportedException(
                $"The stemmer for {name} names a culture. Set PredefinedCulturesOnly to false in your project.", failure);
        }
    }
}
