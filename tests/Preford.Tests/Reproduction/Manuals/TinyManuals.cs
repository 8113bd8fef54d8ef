using System.IO.Compression;
using System.Text;
using Preford.Tests.Support;

namespace Preford.Tests.Reproduction.Manuals;

/// <summary>Made-up manuals in the markup of Python's and PostgreSQL's.</summary>
internal static class TinyManuals
{
    public static string Python(TempFolder folder)
    {
        string[] shapes = ["shapes.HTTPCircle", "shapes.make_square", "shapes.rarely", "shapes.shapes_of", "shapes.twice"];
        string[] tools = ["tools.saw", "tools.axe", "tools.awl", "tools.drill", "tools.twice"];
        string inventory = Definitions("shapes", shapes) + Definitions("tools", tools) + Definitions("plane", ["plane.flat"])
            + "shapes.HTTPCircle.roll py:method 1 library/shapes.html#$ -\nsome label std:label -1 index.html#x A title\n";
        folder.Write("python/objects.inv", [.. "# 1\n# 2\n# 3\n# 4\n"u8, .. Deflated(inventory)]);
        folder.Write("python/library/shapes.html", Page("Shapes", Up("Drawing Things") + "class HTTPCircle make_square rarely"));
        folder.Write("python/library/tools.html", Page("Tools", Up("Workshop") + "saw axe awl drill"));
        folder.Write("python/library/plane.html", Page("Plane", Up("The Plane and Beyond") + "flat"));
        folder.Write("python/library/drawing.html", Page("Drawing", "<div class=\"toctree-wrapper compound\">rarely</div>"));
        folder.Write("python/genindex-R.html", Page("Index", "rarely"));
        folder.Write("python/_sources/shapes.rst.txt", "rarely");
        for (int i = 0; i < 10; i++)
        {
            string text =
                $"HTTPCircle make_square shapes_of twice roll saw axe awl drill flat {(i < 8 ? "rarely" : "rarely_so")}";
            folder.Write($"python/howto/guide{i}.html", Page("Guide", text));
        }

        return folder.PathOf("python");
    }

    public static string Postgres(TempFolder folder)
    {
        folder.Write("postgres/bookindex.html", Page("Index", $"""
            <dl><dt>advisory lock, {Link("locks.html#ONE")}, {Link("locks.html#TWO")}</dt>
            <dt>backup, {Link("locks.html")}, {Link("dump.html")}</dt>
            <dd><dl><dt>of one table, {Link("dump.html")}</dt><dt>(see also <a href="#x">dump</a>)</dt></dl></dd>
            <dt>chapter, {Link("part.html")}</dt><dt>lock advisory, {Link("locks.html")}</dt>
            <dt>seldom, {Link("dump.html")}</dt></dl>
            """));
        folder.Write("postgres/locks.html", Page("Locking", "An advisory lock."));
        folder.Write("postgres/dump.html", Page("Dumping", "A backup of one table is seldom enough."));
        folder.Write("postgres/part.html", Page("Part", "<p><strong>Table of Contents</strong></p> chapter seldom"));
        for (int i = 0; i < 5; i++)
        {
            folder.Write($"postgres/note{i}.html", Page("Note", $"Advisory lock, backup, chapter {(i < 3 ? "seldom" : "")}"));
        }

        return folder.PathOf("postgres");
    }

    private static string Definitions(string module, string[] names) =>
        string.Concat(names.Select((name, i) => $"{name} py:{(i == 0 ? "class" : "function")} 1 library/{module}.html#$ -\n"));

    private static string Page(string title, string body) =>
        $"<html><head><title>{title}</title></head><body>{body}</body></html>";

    private static string Up(string chapter) => $"<p><a href=\"drawing.html\" accesskey=\"U\">{chapter}</a></p>";

    private static string Link(string target) => $"<a class=\"indexterm\" href=\"{target}\">The Heading</a>";

    private static byte[] Deflated(string text)
    {
        using var bytes = new MemoryStream();
        using (var zlib = new ZLibStream(bytes, CompressionMode.Compress))
        {
            zlib.Write(Encoding.UTF8.GetBytes(text));
        }

        return bytes.ToArray();
    }
}
