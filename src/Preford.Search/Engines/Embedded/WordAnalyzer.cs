using System.Text;
using Lucene.Net.Analysis;
using Lucene.Net.Analysis.Core;
using Lucene.Net.Analysis.Miscellaneous;
using Lucene.Net.Analysis.TokenAttributes;
using Lucene.Net.Analysis.Util;

namespace Preford.Search.Engines.Embedded;

/// <summary>A word is a run of letters and digits, in lower case and without accents. None is dropped or stemmed.</summary>
/// <remarks>So <c>os.path</c> and <c>pg_dump</c> are found by their parts.</remarks>
internal sealed class WordAnalyzer : Analyzer
{
    public List<string> WordsOf(string text)
    {
        List<string> words = [];
        using TokenStream tokens = GetTokenStream(LuceneSchema.Body, text);
        ICharTermAttribute word = tokens.AddAttribute<ICharTermAttribute>();
        tokens.Reset();
        while (tokens.IncrementToken())
        {
            words.Add(word.ToString());
        }

        tokens.End();
        return words;
    }

    protected override TokenStreamComponents CreateComponents(string fieldName, TextReader reader)
    {
        var words = new WordTokenizer(reader);
        return new(words, new ASCIIFoldingFilter(new LowerCaseFilter(LuceneSchema.Lucene, words)));
    }

    private sealed class WordTokenizer(TextReader reader) : CharTokenizer(LuceneSchema.Lucene, reader)
    {
        protected override bool IsTokenChar(int c) => Rune.TryCreate(c, out Rune rune) && Rune.IsLetterOrDigit(rune);
    }
}
