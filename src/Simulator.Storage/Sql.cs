namespace Simulator.Storage;

/// <summary>
/// Statements that both databases understand. Values are parameters: <c>@p0</c>, <c>@p1</c> and so on.
/// </summary>
internal static class Sql
{
    /// <summary>Returns how many rows changed.</summary>
    public static int Run(this DbConnection connection, string sql, params object?[] values)
    {
        using var command = connection.Prepare(sql, values);
        return command.ExecuteNonQuery();
    }

    /// <summary>The rows as they are read. The connection is busy until the last is taken.</summary>
    public static IEnumerable<T> Rows<T>(
        this DbConnection connection, string sql, Func<DbDataReader, T> read, params object?[] values)
    {
        using var command = connection.Prepare(sql, values);
        using var reader = command.ExecuteReader();
        while (reader.Read())
            yield return read(reader);
    }

    public static T One<T>(this DbConnection connection, string sql, params object?[] values) =>
        connection.Rows(sql, row => row.GetFieldValue<T>(0), values).First();

    public static DbCommand Prepare(this DbConnection connection, string sql, params object?[] values)
    {
        var command = connection.CreateCommand();
        command.CommandText = sql;
        for (var index = 0; index < values.Length; index++)
        {
            var parameter = command.CreateParameter();
            parameter.ParameterName = $"@p{index}";
            parameter.Value = values[index] ?? DBNull.Value;
            command.Parameters.Add(parameter);
        }
        return command;
    }

    public static byte[] Bytes(this DbDataReader row, int column) => row.GetFieldValue<byte[]>(column);
}
