using System.Text;
using Lucene.Net.Analysis;
using Lucene.Net.Analysis.Core;
using Lucene.Net.Analysis.Miscellaneous;
using Lucene.Net.Analysis.Util;

namespace Preford.Search.Engines.Embedded;

/// <summary>The words of an index of format 1, which its queries must match: letters and digits, in lower-case ASCII.</summary>
internal sealed class FirstFormatAnalyzer : Analyzer
{
    public static FirstFormatAnalyzer Instance { get; } = new();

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
