using System.Text;
using System.Text.RegularExpressions;
using System.Xml;

namespace Simulator.Formats;

/// <summary>
/// Reads XML without its namespaces. Attributes become children.
/// A document type is skipped, so no entity is ever loaded or expanded.
/// </summary>
internal static partial class XmlTree
{
    private const int MostDepth = 64;

    public static Element Read(Source source)
    {
        var text = source.ReadText(Declared(source.Head));
        var body = text.TrimStart();
        using var xml = XmlReader.Create(new StringReader(body), new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Ignore,
            XmlResolver = null,
            IgnoreComments = true,
            IgnoreProcessingInstructions = true,
            LineNumberOffset = text.AsSpan(0, text.Length - body.Length).Count('\n'),
        });
        try
        {
            xml.MoveToContent();
            var root = Read(xml, source.Findings);

            // This throws if another element follows the root.
            while (xml.Read())
                continue;
            return root;
        }
        catch (XmlException malformed)
        {
            var cause = malformed.Message.Split(" Line ")[0];
            var line = Math.Max(1, malformed.LineNumber);
            throw source.Findings.Fatal(line, $"the XML is malformed at column {malformed.LinePosition}: {cause}");
        }
    }

    private static Element Read(XmlReader xml, Findings findings)
    {
        var line = ((IXmlLineInfo)xml).LineNumber;
        if (xml.Depth > MostDepth)
            throw findings.Fatal(line, $"the XML is nested more than {MostDepth} deep");

        var element = new Element(xml.LocalName, line, findings);
        var isEmpty = xml.IsEmptyElement;
        var text = new StringBuilder();
        while (xml.MoveToNextAttribute())
            element.Add(new Element(xml.LocalName, line, findings) { Value = xml.Value });
        while (!isEmpty && xml.Read() && xml.NodeType != XmlNodeType.EndElement)
        {
            if (xml.NodeType == XmlNodeType.Element)
                element.Add(Read(xml, findings));
            else
                text.Append(xml.Value);
        }
        var value = text.ToString().Trim();
        element.Value = value.Length > 0 ? value : null;
        return element;
    }

    // Unicode is told from the bytes: a file that an editor saved anew keeps its old declaration.
    private static Encoding? Declared(string head)
    {
        var name = Declaration().Match(head).Groups[1].Value;
        var isUnicode = name.StartsWith("utf", StringComparison.OrdinalIgnoreCase);
        return name.Length == 0 || isUnicode ? null : Encodings.Named(name);
    }

    [GeneratedRegex("""^\s*<\?xml[^>]{1,100}encoding\s*=\s*["']([\w.:-]{1,40})""")]
    private static partial Regex Declaration();
}
