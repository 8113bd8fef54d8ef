using Preford.Tests.Support;
using static Preford.Tests.Formats.Entries.EntryFiles;
using static Preford.Tests.Formats.Tables.TableFiles;

namespace Preford.Tests.Formats.Workbooks;

public sealed class WorkbookReaderTests
{
    private static readonly string[][] Run = RowsOf("Spring run||query,item,score|q,hat,2.5|q,40000000000000,1");

    [Fact]
    public void A_title_and_empty_sheets_are_passed_over_and_a_long_id_keeps_its_digits() =>
        Assert.Equal("f q hat 2.5|f q 40000000000000 1", Runs(Workbook(("Empty", []), ("Run", Run))));

    [Fact]
    public void Of_several_sheets_the_caller_chooses()
    {
        byte[] book = Workbook(("Old", Run), ("New", RowsOf("query,item,score|q,cap,1")));
        Expect.Refusal(() => Runs(book), "\"Old\", \"New\"");
        Assert.Equal("f q cap 1", Runs(book, options: new() { SharedColumns = MapOf("sheet=new") }));
    }

    [Fact]
    public void A_sheet_of_notes_is_left_out_with_a_warning()
    {
        List<string> warnings = [];
        Assert.StartsWith("f q hat 2.5|", Runs(Workbook(("About", RowsOf("Made in May|See Run")), ("Run", Run)), warnings));
        Assert.EndsWith("are not: \"About\".", Assert.Single(warnings));
    }

    [Fact]
    public void A_formula_that_failed_is_counted()
    {
        List<string> warnings = [];

        string grades = Grades(Workbook(("Grades", RowsOf("query,item,grade|q,hat,1|q,cap,#DIV/0!"))), warnings);

        Assert.Equal("q hat 1", grades);
        Assert.Contains("formulas failed, as with #DIV/0!, in 1 cell", warnings[0]);
    }

    [Fact]
    public void A_bad_cell_is_refused_with_its_row() =>
        Expect.Refusal(() => Runs(Workbook(("Run", [.. Run, ["q", "fez", "high"]]))), "f:6: the score is \"high\"");

    [Fact]
    public void A_workbook_that_is_cut_short_is_refused() =>
        Expect.Refusal(() => Runs(Workbook(("Run", Run))[..200]), "f: it is not an xlsx or xls workbook, or is cut short");
}
