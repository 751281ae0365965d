using Simulator.Planning.Costs;

namespace Simulator.Planning.Tests;

public class SoftPeaksTests
{
    [Theory]
    [InlineData(0.3)]
    [InlineData(4)]
    [InlineData(30)]
    public void As_loads_come_and_go_a_soft_peak_stays_what_its_definition_gives(double sharpness)
    {
        const int Cells = 40;
        var random = new Random(1);
        var peaks = new SoftPeaks<VectorKernel>(starts: [0, Cells], Cells + IKernel.Padding, largestWidth: 5);
        var plain = new int[Cells];
        var present = new Queue<(IndexRange Cells, int Width)>();
        peaks.Sharpen(sharpness);

        for (var move = 0; move < 300; move++)
        {
            var first = random.Next(Cells);
            var coming = (Cells: new IndexRange(first, random.Next(1, Cells - first + 1)), Width: random.Next(1, 10));
            present.Enqueue(coming);
            Change(coming.Cells, coming.Width, peaks.StepOf(coming.Width).Up);
            if (present.Count > 2)
            {
                var going = present.Dequeue();
                Change(going.Cells, -going.Width, peaks.StepOf(going.Width).Down);
            }

            Assert.Equal(plain.Max(), peaks.HighestLoad(0));
            Assert.Equal(PlainSoftPeak.Of(plain, sharpness), peaks.SoftMaximum(0), 1e-5);
        }

        void Change(IndexRange cells, int change, double factor)
        {
            peaks.Shift(peak: 0, cells, change, factor);
            peaks.Mend(peak: 0, peaks.IsCapped(Math.Abs(change)));
            for (var cell = cells.First; cell < cells.End; cell++)
                plain[cell] += change;
        }
    }

    [Fact]
    public void With_a_memory_a_cell_weighs_less_the_further_it_has_stayed_under_its_peak()
    {
        // An odd number of cells leaves some outside the vectors.
        const int Cells = 37;
        const double Sharpness = 0.25;
        var peaks = new SoftPeaks<VectorKernel>(starts: [0, Cells], Cells + IKernel.Padding, largestWidth: 1);
        var memory = new LoadMemory([0, Cells]) { Sharpness = Sharpness };
        int[] usual = [.. Enumerable.Range(0, Cells).Select(cell => cell % 3)];
        usual.CopyTo(peaks.Loads, 0);
        for (var sweep = 0; sweep < 500; sweep++)
            peaks.Sharpen(sharpness: 1, memory);

        peaks.Loads.AsSpan(0, Cells).Fill(2);
        peaks.Sharpen(sharpness: 1, memory);

        var expected = Array.ConvertAll(usual, load => Math.Exp(-Sharpness * (2 - load)));
        Assert.All(expected, (weight, cell) => Assert.Equal(weight, peaks.Weights[cell], 0.02));
        Assert.Equal(peaks.Weights[..3], peaks.Weights[33..36]);
    }

    [Fact]
    public void The_two_kernels_sum_to_the_same_bits_at_every_length()
    {
        const int First = 3;
        var random = new Random(3);
        double[] weights = [.. Enumerable.Range(0, 120).Select(_ => Math.Exp(20 * random.NextDouble()))];

        for (var length = 0; length <= 100; length++)
        {
            var sum = VectorKernel.Sum(ref weights[First], length);

            Assert.Equal(ScalarKernel.Sum(ref weights[First], length), sum);
            Assert.Equal(weights.Skip(First).Take(length).Sum(), sum, 1e-4);
        }
    }
}
