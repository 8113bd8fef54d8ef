using System.CommandLine;
using Preford.Cli.Flags;
using Preford.Cli.Output;
using Preford.Search.Documents;

namespace Preford.Cli.Commands;

internal sealed class IndexCommand : ToolCommand
{
    private readonly Argument<string[]> _folder;
    private readonly Option<string?> _index;
    private readonly EngineFlags _engine;
    private readonly Option<bool> _json;

    public IndexCommand(string name)
        : base(name, "Index a folder of documents, for preford search.")
    {
        _folder = this.Operands("DIR", "A folder of HTML, Markdown, text or JSON Lines files.");
        _index = this.Output("INDEX", "The index to make or replace: a folder, or an OpenSearch index's address.");
        _engine = new(this);
        _json = this.Json();
    }

    public override string Example => "preford index docs/ -o docs.index";

    public override void Run(ParseResult line, CommandIo io)
    {
        (string folder, string index) = (line.OnePath(_folder, "folder", "documents"), line.Required(_index));
        int count = io.Read("Indexing", context =>
            _engine.Build(line, index, DocumentFolder.Read(folder, context, Outside(index, folder)), io.Cancellation));

        io.Terminal.Print(line.GetValue(_json)
            ? io.Json(new IndexJson(count))
            : $"Indexed {Words.Count(count, "document")}. Next: preford search {Terminal.Quoted(index)} \"your query\"\n");
    }

    /// <summary>A filter that leaves out the index's own files, since the index may be inside the folder.</summary>
    private static Func<string, bool> Outside(string index, string folder)
    {
        string prefix = folder.Length == 0 ? "" : Path.GetRelativePath(folder, index).Replace(Path.DirectorySeparatorChar, '/');
        prefix = prefix == "." ? "" : prefix.TrimEnd('/') + "/";
        return id => !id.StartsWith(prefix, StringComparison.Ordinal);
    }
}

internal sealed record IndexJson(int Documents);
