using System.CommandLine;
using Preford.Cli.Flags;
using Preford.Cli.Output;
using Preford.Features;
using Preford.Models;

namespace Preford.Cli.Commands;

internal sealed class ExportCommand : ToolCommand
{
    private readonly Argument<string[]> _model;
    private readonly Option<SqlDialect?> _to;
    private readonly LabelFlag _label;
    private readonly Option<string?> _output;

    public ExportCommand(string name)
        : base(name, "Write a model as one SQL query over hits(query, ranker, item, score).")
    {
        _model = this.Operands("MODEL", "A model file that learn wrote.");
        _to = this.Choice<SqlDialect?>(
            "--to", "The database.", [.. SqlDialect.All.Select(dialect => dialect.Name)],
            text => Names.Find(SqlDialect.All, text, "database", dialect => [dialect.Name]));
        _label = new(this);
        _output = this.Output("FILE", "Write here, and not to standard output.");
    }

    public override string Example => "preford export model.json --to postgres -o fused.sql";

    public override void Run(ParseResult line, CommandIo io)
    {
        string path = line.OnePath(_model, "file", "a model");
        SqlDialect dialect = line.GetValue(_to) ?? throw new InvalidInputException($"Give --to {_to.HelpName}.");
        var destination = new Destination(line.GetValue(_output), io.Terminal, path);
        Model model = _label.Apply(line, ModelFlags.ReadFile(path), io);
        destination.Write(ModelSql.Write(model, dialect));
        if (model.IsCalibrated)
        {
            io.Warn("The SQL gives the model's order and scores, but not its probabilities. Use fuse or serve for those.");
        }
    }
}
