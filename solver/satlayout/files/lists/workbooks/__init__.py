"""XLSX, ODS and XLS files as cells. The packages that read them are imported when such a file is met."""
