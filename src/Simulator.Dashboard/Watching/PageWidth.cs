namespace Simulator.Dashboard;

/// <summary>
/// The room that drawings have in a browser's window, in pixels. They are drawn at that size, so that their text keeps
/// its own. The figures follow the grid of <c>dashboard.css</c>.
/// </summary>
internal readonly record struct PageWidth(int Window)
{
    private const int Widest = 1900;
    private const int WidestInOneColumn = 1000;
    private const int WidestPhone = 600;
    private const int Narrowest = 320;

    // The padding and borders beside a card's contents.
    private const int Frame = 66;
    private const int FrameOnPhone = 42;
    private const int FrameInTwoColumns = 56;

    public static PageWidth Usual { get; } = new(1440);

    public int Map => Column(share: 0.6);

    public int Side => Column(share: 0.4);

    private int Column(double share) => Math.Clamp(Window, Narrowest, Widest) switch
    {
        <= WidestPhone and var phone => phone - FrameOnPhone,
        <= WidestInOneColumn and var narrow => narrow - Frame,
        var wide => (int)(share * wide) - FrameInTwoColumns,
    };
}
