using System.Globalization;
using Markdig;
using Markdig.Extensions.Tables;
using Markdig.Helpers;
using Markdig.Parsers;
using Markdig.Renderers;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace Preford.Search.Documents;

/// <summary>Renders Markdown to HTML within a budget.</summary>
/// <remarks>
/// Markdig cannot be cancelled, and some markup takes it quadratic time or memory. So two meters stand before its parsers. They
/// match nothing, and charge the budget for what those parsers are about to do.
/// </remarks>
internal static class BoundedMarkdown
{
    // About the size of a node of the syntax tree, with the text after it.
    private const int NodeBytes = 200;

    private const string TooDeep = "its Markdown is nested too deeply. Simplify it, or name it .txt.";

    private static readonly MarkdownPipeline Pipeline =
        new MarkdownPipelineBuilder().UsePipeTables().UseTaskLists().UseFootnotes().Use<Meters>().Build();

    public static string ToHtml(string markdown, ParseBudget budget)
    {
        // A run of footnotes passes no meter, and each that is unused is removed by moving the rest.
        long footnotes = markdown.AsSpan().Count("\n[^");
        budget.Spend(footnotes * footnotes);

        // Emphasis marks nest until their table ends, so a long table passes for deep nesting. Then each row is read by itself.
        return TryRender(markdown, budget) ?? TryRender(markdown.Replace("\n|", "\n\n|"), budget) ?? throw budget.Fault(TooDeep);
    }

    private static string? TryRender(string markdown, ParseBudget budget)
    {
        using var html = new MeteredWriter(budget);
        try
        {
            Markdown.ToHtml(markdown, html, Pipeline, new Context(budget, markdown.AsSpan().Count('\n')));
            return html.ToString();
        }
        catch (ArgumentException failure) when (failure is not InvalidInputException)
        {
            return null;
        }
    }

    private sealed class Context(ParseBudget budget, int lines) : MarkdownParserContext
    {
        public ParseBudget Budget => budget;

        public int Lines => lines;

        public int DeepestBlock { get; set; }
    }

    private sealed class Meters : IMarkdownExtension
    {
        public void Setup(MarkdownPipelineBuilder pipeline)
        {
            char[] blockStarts = [.. pipeline.BlockParsers.SelectMany(parser => parser.OpeningCharacters ?? []).Distinct()];
            char[] inlineStarts = [.. pipeline.InlineParsers.SelectMany(parser => parser.OpeningCharacters ?? []).Distinct()];

            // A parser without opening characters is tried on the lines that the others leave.
            pipeline.BlockParsers.InsertRange(0, [new BlockMeter { OpeningCharacters = blockStarts }, new BlockMeter()]);
            pipeline.InlineParsers.Insert(0, new InlineMeter { OpeningCharacters = inlineStarts });
        }

        public void Setup(MarkdownPipeline pipeline, IMarkdownRenderer renderer)
        {
        }
    }

    private sealed class BlockMeter : BlockParser
    {
        private const int StepsPerOpenBlock = 10;
        private const int MovesPerStep = 4;

        public override BlockState TryOpen(BlockProcessor processor)
        {
            var context = (Context)processor.Context!;
            int depth = processor.NewBlocks.Count;
            for (Block? block = processor.CurrentContainer; block is not null; block = block.Parent)
            {
                depth++;
            }

            // The renderer would refuse it in the end. A paragraph's own level is not counted yet.
            if (depth > Pipeline.MaximumNestingDepth + 1)
            {
                throw context.Budget.Fault(TooDeep);
            }

            // Each later line may visit every open block, and a blank line never comes here to be charged.
            long visits = (long)Math.Max(0, depth - context.DeepestBlock) * (context.Lines - processor.LineIndex);
            context.DeepestBlock = Math.Max(depth, context.DeepestBlock);

            // A link's definition is taken from the front of its paragraph, which moves the other lines.
            int moves = processor.CurrentChar == '[' && processor.Line.IndexOf("]:") >= 0 ? context.Lines / MovesPerStep : 0;
            context.Budget.Spend(visits * StepsPerOpenBlock + moves, NodeBytes);
            return BlockState.None;
        }
    }

    private sealed class InlineMeter : InlineParser, IPostInlineProcessor
    {
        private const int StepsPerCharacter = 10;

        public override bool Match(InlineProcessor processor, ref StringSlice slice)
        {
            // Brackets and emphasis marks stay open, each within the last, and a new node is added below them all.
            int depth = 0;
            for (var open = processor.Root; open?.LastChild is ContainerInline { IsClosed: false } inner; open = inner)
            {
                depth++;
            }

            ((Context)processor.Context!).Budget.Spend(depth + LookAhead(slice) * StepsPerCharacter, NodeBytes);
            return false;
        }

        /// <summary>Charges for making a table of a paragraph that has pipes.</summary>
        public bool PostProcess(
            InlineProcessor state, Inline? root, Inline? lastChild, int postInlineProcessorIndex, bool isFinalProcessing)
        {
            if (root != state.Root || root is not ContainerInline paragraph)
            {
                return true;
            }

            long rows = 0, widest = 0, pipes = 0, moves = 0, nestedRows = 0;
            ContainerInline? parent = null;
            foreach (Inline inline in paragraph.Descendants<Inline>())
            {
                // Below an open mark, each pipe and line break is lifted out by moving all that follows it there.
                (nestedRows, parent) = (inline.Parent == parent ? nestedRows : 0, inline.Parent);
                moves += parent == root ? 0 : nestedRows + pipes;
                if (inline is LineBreakInline)
                {
                    // A table that begins below a line of text is inserted after a search among the paragraph's siblings.
                    moves += rows == 0 && pipes == 0 ? state.Block!.Parent!.Count : 0;
                    (rows, nestedRows, pipes) = (rows + (pipes > 0 ? 1 : 0), nestedRows + 1, 0);
                }
                else if (inline is PipeTableDelimiterInline)
                {
                    widest = Math.Max(widest, ++pipes);
                }
            }

            // Every row is padded to the widest.
            ((Context)state.Context!).Budget.Spend(rows > 0 ? moves : 0, rows * widest * NodeBytes);
            return true;
        }

        /// <summary>The characters that a parser reads from here. If it fails, the next mark reads them again.</summary>
        private static int LookAhead(StringSlice slice)
        {
            StringSlice ahead = slice;
            switch (slice.AsSpan())
            {
                case [']', '(', ..]:
                    ahead.SkipChar();
                    _ = LinkHelper.TryParseInlineLink(ref ahead, out _, out _, out _, out _);
                    return ahead.Start - slice.Start;
                case ['<', '!' or '?', ..]:
                    return HtmlHelper.TryParseHtmlTag(ref ahead, out _) ? 0 : slice.Length;
                case ['`', '`', '`', '`', ..]:
                    // Only the last run of each length can fail to find its end, so short runs cost little.
                    return slice.PeekCharExtra(-1) == '`' ? 0 : slice.Length;
                case [':', '|', ..]:
                    return slice.Start - slice.Text.AsSpan(0, slice.Start).LastIndexOf('\n');
                default:
                    return 0;
            }
        }
    }

    /// <summary>The output can be far longer than the input, as a link's definition is written out at each use.</summary>
    private sealed class MeteredWriter(ParseBudget budget) : StringWriter(CultureInfo.InvariantCulture)
    {
        // A character is held in the builder and then in the string.
        private const int CharacterBytes = 2 * sizeof(char);

        private int _charged;

        public override void Write(string? value)
        {
            base.Write(value);
            int length = GetStringBuilder().Length;
            budget.Spend(bytes: (long)(length - _charged) * CharacterBytes);
            _charged = length;
        }
    }
}
